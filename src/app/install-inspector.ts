import type { Container, ServiceIdentifier } from 'inversify';
import { DataSource } from 'typeorm';
import { type Graph, loadDrawing, reachable, Registry } from '../../kit/src/for-application.js';
import { CacheHandler } from '../cache/cache-handler.js';
import { Cacheable } from '../contracts/cacheable.js';
import { DatabaseAdapter } from '../contracts/database-adapter.js';
import { Renderable } from '../contracts/renderable.js';
import { KoaFactory } from '../http/koa/koa-factory.js';
import { Route } from '../http/route.js';
import { InspectedApp } from '../inspector/inspected-app.js';
import { inspectorModule } from '../inspector/inspector-module.js';
import { type Contract, trace, traceReadThrough, traceStatements } from '../inspector/tracing.js';
import type { CacheSwitch } from './cache-switch.js';

/** The routes of the inspector and of the HTTP layer. All others belong to a feature. */
const OWN_PATHS = /^\/(wiring(\/.*)?|assets\/\*name|openapi\.json|livez|readyz)$/;

/** Runs after any rebinding, and hooks onto the tokens, so it traces whichever classes they stand for. */
export function installInspector(container: Container, roots: ServiceIdentifier[], cacheSwitch: CacheSwitch): void {
  const graph = async (from = roots): Promise<Graph> => (await loadDrawing()).inspect(container, from);
  async function features(): Promise<Graph> {
    const own = (await container.getAllAsync(Route)).filter(({ path }) => OWN_PATHS.test(path));
    return graph(roots.filter((root) => root !== KoaFactory && !own.some(({ controller }) => controller === root)));
  }
  container.bind(InspectedApp).toConstantValue({ graph, features, caches: cacheSwitch });
  container.load(inspectorModule);

  const watch = (token: ServiceIdentifier, contract: Contract): void =>
    container.onActivation(token, (_context, service) => trace(contract, service as object));
  // Inversify runs the hooks of what an alias points to, not those of the alias.
  const registry = new Registry(container);
  const targetsOf = (token: ServiceIdentifier): ServiceIdentifier[] =>
    registry.of(token).flatMap(({ aliasOf }) => aliasOf ?? []);
  for (const [contract, token] of Object.entries({ Cacheable, DatabaseAdapter, Renderable })) {
    for (const target of reachable([token], targetsOf).keys()) watch(target, contract as Contract);
  }
  container.onActivation(CacheHandler, (_context, handler) => traceReadThrough(handler));
  container.onActivation(DataSource, (_context, source) => traceStatements(source));
  cacheSwitch.onBind = (token) => watch(token, 'Cacheable');
}
