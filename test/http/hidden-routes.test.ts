import { afterEach, expect, test, vi } from 'vitest';
import { Route, route } from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';

afterEach(() => vi.restoreAllMocks());

class Earlier {
  show = (ctx) => void (ctx.body = 'earlier');
}
class Later {
  show = (ctx) => void (ctx.body = 'later');
}

async function warningsFor(earlierPaths, laterPath, laterMethod = 'GET') {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await using _ = await createDefaultApp({
    rebind(container) {
      for (const controller of [Earlier, Later]) container.bind(controller).toSelf();
      for (const path of earlierPaths) container.bind(Route).toConstantValue(route('GET', path, Earlier, 'show'));
      container.bind(Route).toConstantValue(route(laterMethod, laterPath, Later, 'show'));
    },
  });
  return warn.mock.calls.flat();
}

test.each([
  [['/cats'], '/cats'],
  [['/cats'], '/cats/'],
  [['/cats/:id'], '/cats/:name'],
  [['/cats/:id'], '/cats/new'],
  [['/cats/:id'], '/cats/:id.json'],
  [['/cats/*rest'], '/cats/:id/toys/*more'],
  [['/cats{/:id}'], '/cats'],
  [['/cats', '/cats/:id'], '/cats{/:id}'],
])('after %j, the start warns that %s is never used, and names both controllers', async (earlier, later) => {
  const warnings = await warningsFor(earlier, later);

  expect(warnings).toEqual([expect.stringContaining(`WARNING: GET ${later} (Later.show) is never used`)]);
  for (const path of earlier) expect(warnings[0]).toContain(`GET ${path} (Earlier.show)`);
});

test.each([
  [['/cats'], '/cats', 'POST'],
  [['/cats'], '/Cats', 'GET'],
  [['/cats/new'], '/cats/:id', 'GET'],
  [['/cats/:id.json'], '/cats/:id', 'GET'],
  [['/cats/:a{/:b}'], '/cats/*rest', 'GET'],
  [['/cats/:id'], '/cats{/:id}', 'GET'],
])('after %j, some requests still reach %s by %s, so there is no warning', async (earlier, later, method) => {
  expect(await warningsFor(earlier, later, method)).toEqual([]);
});
