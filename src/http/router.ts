import { pathToRegexp } from 'path-to-regexp';
import { HttpError } from './http-error.js';
import type { Route } from './route.js';

/** Finds the route for a request. The first that fits is used. */
export class Router {
  readonly #entries: ({ route: Route } & ReturnType<typeof pathToRegexp>)[];

  constructor(routes: Route[]) {
    this.#entries = routes.map((route) => ({ route, ...pathToRegexp(route.path, { sensitive: true }) }));
  }

  find(method: string, path: string): { route: Route; params: Record<string, string> } | undefined {
    const wanted = method === 'HEAD' ? 'GET' : method;
    for (const { route, regexp, keys } of this.#entries) {
      const found = route.method === wanted && regexp.exec(path);
      if (!found) continue;
      const params: Record<string, string> = {};
      keys.forEach(({ name }, index) => {
        const value = found[index + 1];
        if (value !== undefined) params[name] = decode(value);
      });
      return { route, params };
    }
    return undefined;
  }

  /** The methods that have a route at this path. */
  methodsAt(path: string): string[] {
    const methods = this.#entries.filter(({ regexp }) => regexp.test(path)).map(({ route }) => route.method);
    return [...new Set(methods)].flatMap((method) => (method === 'GET' ? ['HEAD', 'GET'] : [method]));
  }
}

function decode(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    throw new HttpError(400, 'The path must be percent-encoded UTF-8.');
  }
}
