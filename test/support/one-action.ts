import { Logger, Middleware, Route, route } from 'plugboard';
import { vi } from 'vitest';
import { createDefaultApp } from './default-app.js';

/** A test app that serves `action` at /try, as a page, and at /api/try. `logger` is a spy. */
export async function appWithAction(action, options = {}) {
  const { middleware = [], bodyLimit, settings, rebind } = options;
  class TryController {
    run(ctx) {
      return action(ctx);
    }
  }
  const logger = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const app = await createDefaultApp({
    settings: { INSPECTOR: 'off', ...settings },
    rebind(container) {
      container.rebind(Logger).toConstantValue(logger);
      container.bind(TryController).toSelf();
      for (const method of ['GET', 'POST'] as const)
        for (const path of ['/try', '/api/try'])
          container.bind(Route).toConstantValue({ ...route(method, path, TryController, 'run'), bodyLimit });
      for (const one of middleware) container.bind(Middleware).toConstantValue(one);
      return rebind?.(container);
    },
  });
  const linesOf = (level) => () => logger[level].mock.calls.map(([fields]) => fields).filter(({ method }) => method);
  return Object.assign(app, { logger, requestsLogged: linesOf('info'), failuresLogged: linesOf('error') });
}

/** An action that throws an error with these properties. */
export const throwing = (properties) => () => {
  throw Object.assign(new Error('an internal detail'), properties);
};
