import type Koa from 'koa';
import type { Renderable } from '../../contracts/renderable.js';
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
      const markup = isHtml(body) ? body.render() : undefined;
      if (markup !== undefined && (!this.type || this.is('json', '+json'))) this.type = 'html';
      inherited.set.call(this, markup ?? body);
    },
  });
}

/** Koa's own way stays for a stream, for an object with `toJSON`, and for data with public fields that also has `render`. */
function isHtml(body: unknown): body is Renderable {
  if (typeof body !== 'object' || body === null || 'toJSON' in body || 'pipe' in body) return false;
  if (body instanceof Markup || body instanceof HtmlElement) return true;
  const { render } = body as Partial<Renderable>;
  return typeof render === 'function' && Object.values(body).every((value) => typeof value === 'function');
}
