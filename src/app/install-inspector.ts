import type { Container, ServiceIdentifier } from 'inversify';
import { DataSource } from 'typeorm';
import { inspect, Registry, walk } from '../../kit/src/for-application.js';
import { CacheHandler } from '../cache/cache-handler.js';
import { Cacheable } from '../contracts/cacheable.js';
import { DatabaseAdapter } from '../contracts/database-adapter.js';
import { Renderable } from '../contracts/renderable.js';
import { InspectedApp } from '../inspector/inspected-app.js';
import { inspectorModule } from '../inspector/inspector-module.js';
import { type Contract, trace, traceReadThrough, traceStatements } from '../inspector/tracing.js';
import type { CacheSwitch } from './cache-switch.js';

/** Runs after any rebinding, and hooks onto the tokens, so it traces whichever classes they stand for. */
export function installInspector(container: Container, roots: ServiceIdentifier[], cacheSwitch: CacheSwitch): void {
  container
    .bind(InspectedApp)
    .toConstantValue({ roots, graph: (from = roots) => inspect(container, from), caches: cacheSwitch });
  container.load(inspectorModule);

  const watch = (token: ServiceIdentifier<object>, contract: Contract): void =>
    container.onActivation(token, (_context, service) => trace(contract, service));
  for (const [contract, token] of Object.entries({ Cacheable, DatabaseAdapter, Renderable })) {
    for (const target of withAliasTargets(container, token)) watch(target, contract as Contract);
  }
  container.onActivation(CacheHandler, (_context, handler) => traceReadThrough(handler));
  container.onActivation(DataSource, (_context, source) => traceStatements(source));
  cacheSwitch.onBind = (token) => watch(token, 'Cacheable');
}

/** Inversify runs the hooks of what an alias points to, not those of the alias. */
function withAliasTargets(container: Container, token: ServiceIdentifier): Set<ServiceIdentifier<object>> {
  const nodes = new Set(walk(new Registry(container), [{ token, all: true }]).roots[0]?.targets);
  for (const { binding, targets } of nodes) if (binding.kind === 'alias') targets.forEach((next) => nodes.add(next));
  return new Set([token, ...[...nodes].map(({ binding }) => binding.token)] as ServiceIdentifier<object>[]);
}
