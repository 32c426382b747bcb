import type { ServiceIdentifier } from 'inversify';
import Koa from 'koa';
import { inject, multiInject } from '../contracts/inject.js';
import { Logger } from '../contracts/logger.js';
import { ScopeRunner } from '../contracts/scope-runner.js';
import { Settings } from '../settings/settings.js';
import { Guard } from './guard.js';
import { HttpCaller } from './http-caller.js';
import { outcomes } from './outcomes.js';
import { seePastProxies } from './proxies.js';
import { type Action, type Context, Route } from './route.js';
import { Router } from './router.js';

/** Bound middleware runs after the guard and before the routes. */
export const Middleware = Symbol.for('Middleware') as ServiceIdentifier<Koa.Middleware>;

export class KoaFactory {
  /** Tells the wiring check that all which this class is given serves every request, and what to do about it. */
  static readonly outlivesRequests =
    'The guard and middleware are built once, in any scope. Read the request from `ctx` there, or inject the service into a controller or model.';

  constructor(
    @inject(Logger) private readonly logger: Logger,
    @inject(Guard) private readonly guard: Guard,
    @inject(ScopeRunner) private readonly scopes: ScopeRunner,
    @multiInject(Middleware) private readonly middleware: Koa.Middleware[],
    @multiInject(Route) private readonly routes: Route[],
    @inject(Settings) private readonly settings: Settings,
  ) {}

  create(): Koa {
    const router = new Router(this.routes);
    const koa = new Koa();
    koa.silent = true; // all that gets past `outcomes` is a client hanging up
    seePastProxies(koa, this.settings);
    koa.use(outcomes(this.logger, this.scopes));
    koa.use((ctx, next) => this.guard.admit(ctx, next));
    for (const middleware of this.middleware) koa.use(middleware);

    koa.use<object, Context>((ctx) => {
      const { route, params } = router.find(ctx);
      ctx.state.route = route;
      ctx.params = params;
      // The container is asked once for each request. It builds the controller with all that it needs, and because
      // it is asked only once, `inRequestScope()` means "once per HTTP request".
      const act = (controller: unknown): unknown => (controller as Record<string, Action>)[route.action]?.(ctx);
      return this.scopes.run(route.controller, act, new HttpCaller(ctx));
    });
    return koa;
  }
}
