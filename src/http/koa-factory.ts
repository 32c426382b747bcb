import type { ServiceIdentifier } from 'inversify';
import type Koa from 'koa';
import { inject, multiInject } from '../contracts/inject.js';
import { Logger } from '../contracts/logger.js';
import { ProjectInfo } from '../contracts/project-info.js';
import { ScopeRunner } from '../contracts/scope-runner.js';
import { StartError } from '../contracts/start-error.js';
import { Layout } from '../render/layout.js';
import { Settings } from '../settings/settings.js';
import { pauseFlowingBody } from './body.js';
import { limitBody } from './body-limit.js';
import { ErrorHandler } from './error-handler.js';
import { Guard } from './guard.js';
import { HttpCaller } from './http-caller.js';
import { HttpLog } from './http-log.js';
import { withPlainNotFound } from './plain-not-found.js';
import { trustProxies } from './proxies.js';
import { type Action, type Context, Route } from './route.js';
import { Router } from './router.js';
import { trackStreams, waitForStream } from './stream-body.js';

/** Bound middleware runs after the guard and before the routes. */
export const Middleware = Symbol.for('Middleware') as ServiceIdentifier<Koa.Middleware>;

/** The Koa instance that serves the routes. It is an alias of `Koa`, unless a project binds a second instance there. */
export const ServedKoa = Symbol('ServedKoa') as ServiceIdentifier<Koa>;

export class KoaFactory {
  /** Tells the wiring check that all which this class is given serves every request, and what to do about it. */
  static readonly outlivesRequests =
    'The guard and middleware are built once, in any scope. Read the request from `ctx` there, or inject the service into a controller or model.';

  constructor(
    @inject(ServedKoa) private readonly koa: Koa,
    @inject(Logger) private readonly logger: Logger,
    @inject(Guard) private readonly guard: Guard,
    @inject(ScopeRunner) private readonly scopes: ScopeRunner,
    @multiInject(Middleware) private readonly middleware: Koa.Middleware[],
    @multiInject(Route) private readonly routes: Route[],
    @inject(Settings) private readonly settings: Settings,
    @inject(ProjectInfo) private readonly project: ProjectInfo,
  ) {}

  /** Puts the steps of a request in order. Call it once. */
  create(): Koa {
    const { koa } = this;
    if (koa.use === refuseLateUse) throw new StartError('This Koa instance serves an app already. Bind a new one.');
    const router = new Router(this.routes);
    const log = new HttpLog(this.logger);
    const handleError = new ErrorHandler(log, this.scopes, new Layout([], [], this.project)).install(koa);
    trackStreams(koa);
    // Whoever was given the instance may have called `use` already, and that must not run before the guard.
    const usedDirectly = withPlainNotFound(koa.middleware.splice(0));

    if (log.logsRequests) koa.use((ctx, next) => log.request(ctx, next));
    koa.use((ctx, next) => {
      const fail = (error: unknown): Promise<void> => handleError(ctx, error);
      return next().then(() => waitForStream(ctx)?.catch(fail), fail);
    });
    trustProxies(koa, this.settings);
    koa.use(limitBody(router));
    koa.use((ctx, next) => this.guard.admit(ctx, next));
    for (const middleware of [...usedDirectly, ...this.middleware]) koa.use(middleware);
    koa.use<object, Context>((ctx) => this.#callController(ctx, router));
    koa.use = refuseLateUse;
    return koa;
  }

  #callController(ctx: Context, router: Router): Promise<unknown> {
    const { route, params } = router.find(ctx);
    ctx.state.route = route;
    ctx.params = params;
    const resumeBody = pauseFlowingBody(ctx);
    const act = (controller: unknown): unknown => {
      resumeBody?.();
      return (controller as Record<string, Action>)[route.action]?.(ctx);
    };
    // The container is asked once for each request. It builds the controller with all that it needs, and because
    // it is asked only once, `inRequestScope()` means "once per HTTP request".
    return this.scopes.run(route.controller, act, new HttpCaller(ctx));
  }
}

function refuseLateUse(): never {
  throw new Error('The app has started, so middleware added now would never run. Bind it to Middleware instead.');
}
