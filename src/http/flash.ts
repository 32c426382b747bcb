// A word for the page that a redirect leads to. It travels in a cookie, so any instance can serve that page.
import type { Context } from 'koa';

/** 303, so that a reload does not send the form again. */
export function redirectWithFlash(ctx: Context, location: string, flash: string): void {
  ctx.cookies.set('flash', flash, { sameSite: 'lax', maxAge: 60_000 });
  ctx.status = 303;
  ctx.redirect(location);
}

/** Gives the word once. The client could have written it: match it, never show it. */
export function takeFlash(ctx: Context): string | undefined {
  const flash = ctx.headers.cookie === undefined ? undefined : ctx.cookies.get('flash');
  if (flash) ctx.cookies.set('flash', null);
  return flash;
}
