// A flash is a short message for the page that a redirect leads to. It travels in a cookie, so any instance can
// serve that page.
import { unescape } from 'node:querystring';
import type { Context } from 'koa';

/** 303, so that a reload does not send the form again. */
export function redirectWithFlash(ctx: Context, location: string, flash: string): void {
  ctx.cookies.set('flash', encodeURIComponent(flash.toWellFormed()), {
    sameSite: 'lax',
    maxAge: 60_000,
    signed: false,
  });
  ctx.status = 303;
  ctx.redirect(location);
}

/** Gives the flash once. The client could have written it, so use it to choose a sentence of your own. */
export function takeFlash(ctx: Context): string | undefined {
  const flash = ctx.headers.cookie === undefined ? undefined : ctx.cookies.get('flash');
  if (flash) ctx.cookies.set('flash', null);
  return flash && unescape(flash); // unlike decodeURIComponent, it never throws
}
