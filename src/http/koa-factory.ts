import Router from '@koa/router';
import { type Container, inject, multiInject, type ServiceIdentifier } from 'inversify';
import Koa from 'koa';
import { Logger } from '../contracts/logger.js';
import { Layout } from '../render/layout.js';
import { Guard } from './guard.js';
import { HttpError } from './http-error.js';
import { outcomes } from './outcomes.js';
import { type Action, type Context, Route } from './route.js';

/** Bound middleware runs after the guard and before the routes. */
export const Middleware: ServiceIdentifier<Koa.Middleware> = Symbol.for('Middleware');

export class KoaFactory {
  constructor(
    @inject(Logger) private readonly logger: Logger,
    @inject(Guard) private readonly guard: Guard,
    @multiInject(Middleware) private readonly middleware: Koa.Middleware[],
    @multiInject(Route) private readonly routes: Route[],
  ) {}

  create(container: Container): Koa {
    const router = new Router({ sensitive: true });
    for (const route of this.routes) {
      router.register(route.path, [route.method], (ctx) => {
        ctx.state.route = route;
        // The one `get` of this request. It builds the controller with all that it needs, and because there is
        // only one, `inRequestScope()` means "once per HTTP request".
        const controller = container.get(route.controller) as Record<string, Action>;
        return controller[route.action]?.(ctx);
      });
    }

    const koa = new Koa();
    koa.silent = true; // all that gets past `outcomes` is a client hanging up
    koa.use(outcomes(this.logger, () => container.get(Layout)));
    koa.use((ctx, next) => this.guard.admit(ctx, next));
    for (const middleware of this.middleware) koa.use(middleware);
    koa.use(router.routes());
    koa.use((ctx) => noRoute(ctx as Context));
    return koa;
  }
}

function noRoute(ctx: Context): never {
  const allowed = [...new Set(ctx.matched?.flatMap(({ methods }) => methods))].join(', ');
  if (!allowed) throw new HttpError(404, 'There is nothing at this address.');
  ctx.set('Allow', allowed);
  throw new HttpError(405, `This address takes ${allowed}.`);
}
