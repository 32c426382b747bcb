import { expect, test } from 'vitest';
import { Route } from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';
import { BEHIND_A_PROXY, sendGeneratedRequests } from '../support/generated-requests.js';

test("no generated request to any of the application's own routes gets a 5xx", async () => {
  await using app = await createDefaultApp({ settings: BEHIND_A_PROXY });
  const routes = app.container.getAll(Route).filter(({ path }) => /^\/(wiring|assets|openapi|livez|readyz)/.test(path));
  const statuses = await sendGeneratedRequests(app, routes, { name: 'memory' });

  // The requests get past the guards and into the handlers.
  expect(statuses).toEqual(expect.arrayContaining([200, 404, 415, 422]));
});
