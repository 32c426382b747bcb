import type { ServiceIdentifier } from 'inversify';
import type Koa from 'koa';
import { inject, multiInject } from '../../contracts/inject.js';
import { ScopeRunner } from '../../contracts/scope-runner.js';
import { StartError } from '../../contracts/start-error.js';
import { warn } from '../../contracts/warn.js';
import { Settings } from '../../settings/settings.js';
import { pauseFlowingBody } from '../body.js';
import { limitBody } from '../guard/body-limit.js';
import { ErrorHandler } from '../errors/error-handler.js';
import { Guard } from '../guard/guard.js';
import { HttpCaller } from '../http-caller.js';
import { HttpLog } from '../http-log.js';
import { withPlainNotFound } from './plain-not-found.js';
import { trustProxies } from './proxies.js';
import { extendBodySetter } from './response-body.js';
import type { Action, Context } from '../route.js';
import { Router } from '../router.js';
import { sendIfStream } from './stream-body.js';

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
    @inject(HttpLog) private readonly log: HttpLog,
    @inject(ErrorHandler) private readonly errorHandler: ErrorHandler,
    @inject(Guard) private readonly guard: Guard,
    @inject(ScopeRunner) private readonly scopes: ScopeRunner,
    @multiInject(Middleware) private readonly middleware: Koa.Middleware[],
    @inject(Router) private readonly router: Router,
    @inject(Settings) private readonly settings: Settings,
  ) {}

  /** Puts the steps of a request in order. Call it once. */
  create(): Koa {
    const { koa, log, router } = this;
    if (koa.use === refuseLateUse) throw new StartError('This Koa instance serves an app already. Bind a new one.');
    router.hiddenRoutes().forEach(warn);
    const handleError = this.errorHandler.install(koa);
    extendBodySetter(koa);
    // Whoever was given the instance may have called `use` already, and that must not run before the guard.
    const usedDirectly = withPlainNotFound(koa.middleware.splice(0));

    if (log.logsRequests) koa.use((ctx, next) => log.request(ctx, next));
    koa.use((ctx, next) => {
      const fail = (error: unknown): Promise<void> => handleError(ctx, error);
      return next().then(() => sendIfStream(ctx)?.catch(fail), fail);
    });
    trustProxies(koa, this.settings);
    koa.use(limitBody(router));
    koa.use((ctx, next) => this.guard.admit(ctx, next));
    for (const middleware of [...usedDirectly, ...this.middleware]) koa.use(middleware);
    koa.use<object, Context>((ctx) => this.#callController(ctx));
    koa.use = refuseLateUse;
    return koa;
  }

  #callController(ctx: Context): Promise<unknown> {
    const { route, params } = this.router.find(ctx);
    ctx.state.route = route;
    ctx.params = params;
    const resumeBody = pauseFlowingBody(ctx);
    const act = (controller: unknown): unknown => {
      resumeBody?.();
      return (controller as Record<string, Action>)[route.action]?.(ctx);
    };
    // This builds the controller with all that it needs, in a scope of its own. So `inRequestScope()` means "once for
    // each HTTP request".
    return this.scopes.run(route.controller, act, new HttpCaller(ctx));
  }
}

function refuseLateUse(): never {
  throw new Error('The app has started, so middleware added now would never run. Bind it to Middleware instead.');
}
