import type { Container, PlanBindingInspection, PlanServiceInspection, ServiceIdentifier } from 'inversify';
import { DataSource } from 'typeorm';
import { inspect } from '../../kit/src/for-application.js';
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
    for (const target of new Set([token, ...aliasTargets(container, token)])) watch(target, contract as Contract);
  }
  container.onActivation(CacheHandler, (_context, handler) => traceReadThrough(handler));
  container.onActivation(DataSource, (_context, source) => traceStatements(source));
  cacheSwitch.onBind = (token) => watch(token, 'Cacheable');
}

/** Inversify runs the hooks of what an alias points to, not those of the alias. */
function aliasTargets(container: Container, token: ServiceIdentifier): ServiceIdentifier<object>[] {
  const follow = (service: PlanServiceInspection): PlanBindingInspection[] =>
    (service.isMultiple ? service.bindings : service.binding ? [service.binding] : []).flatMap((binding) =>
      binding.type === 'ServiceRedirection' ? follow(binding.redirection) : [binding],
    );
  try {
    return follow(container.inspectCurrentPlan(token, { isMultiple: true }).root).map(
      ({ serviceIdentifier }) => serviceIdentifier as ServiceIdentifier<object>,
    );
  } catch {
    return []; // the wiring check is about to report it
  }
}
