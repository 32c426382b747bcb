// It needs fresh modules: the action must not miss the body while it imports its view for the first time.
import { expect, test } from 'vitest';
import { Middleware } from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';
import { form } from '../support/requests.js';

test('the form swaps the cache although middleware listens to its body', async () => {
  const listen = (ctx, next) => (ctx.req.on('data', () => {}), next());
  await using app = await createDefaultApp({ rebind: (c) => c.bind(Middleware).toConstantValue(listen) });

  expect((await app.fetch('/wiring/cache', form({ name: 'none' }))).status).toBe(303);
});
