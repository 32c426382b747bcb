import type Koa from 'koa';
import type { Renderable } from '../../contracts/renderable.js';
import { warnOnce } from '../../contracts/warn.js';
import { Markup } from '../../render/html.js';
import { HtmlElement } from '../../render/html-element.js';
import { watchIfStream } from './stream-body.js';

/** Adds to what `ctx.body = …` does. Both steps must come at once, before other middleware looks at the body. */
export function extendBodySetter(koa: Koa): void {
  const koaResponse = Object.getPrototypeOf(koa.response) as object;
  const inherited = Object.getOwnPropertyDescriptor(koaResponse, 'body') as { set(body: unknown): void };
  Object.defineProperty(koa.response, 'body', {
    ...inherited,
    set(this: Koa.Response, body: unknown) {
      watchIfStream(this, body);
      const markup = isRenderable(body) && isMeantAsHtml(body) ? body.render() : undefined;
      if (markup !== undefined && (!this.type || this.is('json', '+json'))) this.type = 'html';
      inherited.set.call(this, markup ?? body);
    },
  });
}

/** An object with `toJSON` says how it wants to be sent, so it stays JSON. A stream stays a stream. */
function isRenderable(body: unknown): body is Renderable {
  if (typeof body !== 'object' || body === null || 'toJSON' in body || 'pipe' in body) return false;
  return typeof (body as Partial<Renderable>).render === 'function';
}

/** An object with public fields may be data that also has a `render` method. Koa sends that as JSON. */
function isMeantAsHtml(body: Renderable): boolean {
  if (body instanceof Markup || body instanceof HtmlElement) return true;
  if (Object.values(body).every((value) => typeof value === 'function')) return true;
  warnOnce(
    body.constructor ?? Object,
    `a ${body.constructor?.name} has both fields and render(), and is sent as JSON. ` +
      'For HTML, write ctx.body = it.render(). To keep JSON, give it a toJSON method.',
  );
  return false;
}
