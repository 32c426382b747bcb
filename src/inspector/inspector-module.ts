import { ContainerModule } from 'inversify';
import type { Middleware as KoaMiddleware } from 'koa';
import { Middleware } from '../http/index.js';
import { Route, route } from '../http/route.js';
import { NavLink } from '../render/layout.js';
import { InstanceLog } from './instance-log.js';
import { Consumer, LifetimesController } from './lifetimes-controller.js';
import { PluginsController } from './plugins-controller.js';
import { RequestLog } from './request-log.js';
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

/** The pages tell what is true now, so the browser must ask for them again after Back too. */
const neverStored: KoaMiddleware = (ctx, next) => {
  if (routes.some(({ path }) => path === ctx.path)) ctx.set('Cache-Control', 'no-store');
  return next();
};

/** The pages under /wiring. */
export const inspectorModule = new ContainerModule(({ bind }) => {
  bind(RequestLog).toSelf().inSingletonScope();
  bind(WiringController).toSelf();
  bind(PluginsController).toSelf();
  bind(LifetimesController).toSelf();
  bind(Consumer).toSelf();
  bind(InstanceLog).toSelf().inSingletonScope();
  bind(NavLink).toConstantValue({ label: 'Wiring', href: '/wiring' });
  bind(Middleware).toResolvedValue((log: RequestLog): KoaMiddleware => log.record.bind(log), [RequestLog]);
  bind(Middleware).toConstantValue(neverStored);
  for (const route of routes) bind(Route).toConstantValue(route);
});
