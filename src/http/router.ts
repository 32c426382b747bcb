import { type Keys, pathToRegexp } from 'path-to-regexp';
import { multiInject } from '../contracts/inject.js';
import { StartError } from '../contracts/start-error.js';
import { findHiddenRoutes } from './hidden-routes.js';
import { HttpError } from './http-error.js';
import { type Context, Route } from './route.js';

/** No route fits the request. Plain Koa does not count that as an error, so error trackers are not told. */
export class NoRouteError extends HttpError {}

/** Finds the route for a request. The first that fits is used. */
export class Router {
  readonly #entries: { route: Route; regexp: RegExp; keys: Keys }[];

  constructor(@multiInject(Route) routes: Route[]) {
    routes.forEach(assertValidBodyLimit);
    this.#entries = routes.map((route) => ({ route, ...pathToRegexp(route.path, { sensitive: true }) }));
  }

  /** A message for each route that no request can reach. */
  hiddenRoutes(): string[] {
    return findHiddenRoutes(this.#entries);
  }

  /** Throws a 404 or a 405 if there is none. */
  find(ctx: Context): { route: Route; params: Context['params'] } {
    const { method, path } = ctx.request;
    const wanted = method === 'HEAD' ? 'GET' : method;
    for (const { route, regexp, keys } of this.#entries) {
      const found = route.method === wanted && regexp.exec(path);
      if (found) return { route, params: paramsOf(keys, found) };
    }
    const allowed = this.#methodsAt(path).join(', ');
    if (!allowed) throw new NoRouteError(404, 'There is nothing at this address.');
    ctx.set('Allow', allowed);
    throw new NoRouteError(405, `This address takes ${allowed}.`);
  }

  /** For the steps before `find`. It never throws: the URL has not been checked yet. */
  bodyLimitOf({ method, url }: Pick<Context, 'method' | 'url'>): number | undefined {
    const [path = ''] = url.split('?');
    return this.#entries.find(({ route, regexp }) => route.method === method && regexp.test(path))?.route.bodyLimit;
  }

  #methodsAt(path: string): string[] {
    const methods = this.#entries.filter(({ regexp }) => regexp.test(path)).map(({ route }) => route.method);
    return [...new Set(methods)].flatMap((method) => (method === 'GET' ? ['HEAD', 'GET'] : [method]));
  }
}

/** A limit such as '10mb', which body parsers take, would compare as false with every size and so allow all. */
function assertValidBodyLimit({ method, path, bodyLimit = 0 }: Route): void {
  if (typeof bodyLimit !== 'number' || !(bodyLimit >= 0))
    throw new StartError(`The bodyLimit of ${method} ${path} must be a number of bytes, such as 10_000_000.`);
}

function paramsOf(keys: Keys, found: RegExpExecArray): Context['params'] {
  const params: Context['params'] = {};
  keys.forEach(({ name }, index) => {
    const text = found[index + 1];
    if (text !== undefined) params[name] = text.includes('%') ? decode(text) : text;
  });
  return params;
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new HttpError(400, 'The path must be percent-encoded UTF-8.');
  }
}
