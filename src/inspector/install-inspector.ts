import type { Container, PlanBindingInspection, PlanServiceInspection, ServiceIdentifier } from 'inversify';
import type { Middleware as KoaMiddleware } from 'koa';
import { DataSource } from 'typeorm';
import { CacheHandler } from '../cache/cache-handler.js';
import { Cacheable } from '../contracts/cacheable.js';
import { DatabaseAdapter } from '../contracts/database-adapter.js';
import { Renderable } from '../contracts/renderable.js';
import { Middleware } from '../http/koa-factory.js';
import { Route, route } from '../http/route.js';
import { NavLink } from '../render/layout.js';
import { InspectedApp } from './inspected-app.js';
import { InstanceLog } from './instance-log.js';
import { Consumer, LifetimesController } from './lifetimes-controller.js';
import { PluginsController } from './plugins-controller.js';
import { RequestLog } from './request-log.js';
import { type Contract, trace, traceReadThrough, traceStatements } from './tracing.js';
import { WiringController } from './wiring-controller.js';

const routes = [
  route('GET', '/wiring', WiringController, 'graph'),
  route('GET', '/wiring/graph.json', WiringController, 'graphJson'),
  route('PUT', '/wiring/cache', WiringController, 'swapFromJson'),
  route('POST', '/wiring/cache', WiringController, 'swapFromForm'),
  route('GET', '/wiring/injection', WiringController, 'injection'),
  route('GET', '/wiring/lifetimes', LifetimesController, 'show'),
  route('GET', '/wiring/requests', WiringController, 'requests'),
  route('GET', '/wiring/plugins', PluginsController, 'show'),
];

/** Runs after any rebinding, and hooks onto the tokens, so it traces whichever classes they stand for. */
export function installInspector(app: InspectedApp): void {
  const { container, cacheSwitch } = app;
  container.bind(InspectedApp).toConstantValue(app);
  container.bind(RequestLog).toSelf().inSingletonScope();
  container.bind(WiringController).toSelf();
  container.bind(PluginsController).toSelf();
  container.bind(LifetimesController).toSelf();
  container.bind(Consumer).toSelf();
  container.bind(InstanceLog).toSelf().inSingletonScope();
  container.bind(NavLink).toConstantValue({ label: 'Wiring', href: '/wiring' });
  container.bind(Middleware).toResolvedValue((log: RequestLog): KoaMiddleware => log.record.bind(log), [RequestLog]);
  for (const route of routes) container.bind(Route).toConstantValue(route);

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
