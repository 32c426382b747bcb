import type { Context, Middleware } from 'koa';
import { NoRouteError } from '../router.js';

/**
 * When no route fits, our `next()` throws, and bound middleware may catch that. In plain Koa `next()` returns, and
 * middleware can still answer, as koa-static does with `defer`. This gives `middleware` the way of plain Koa.
 */
export function withPlainNotFound(middleware: Middleware[]): Middleware[] {
  if (middleware.length === 0) return [];
  const heldBack = new WeakMap<Context, NoRouteError>();

  const holdBack: Middleware = (ctx, next) =>
    next().catch((error: unknown) => {
      if (!(error instanceof NoRouteError && error.status === 404)) throw error;
      heldBack.set(ctx, error);
    });
  const throwIfUnanswered: Middleware = async (ctx, next) => {
    await next();
    const error = heldBack.get(ctx);
    if (error && ctx.status === 404 && !ctx.body && !ctx.headerSent && ctx.respond !== false) throw error;
  };
  return [throwIfUnanswered, ...middleware, holdBack];
}
