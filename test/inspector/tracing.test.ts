import { CacheHandler } from 'plugboard';
import { expect, test } from 'vitest';
import { withActions } from '../support/actions.js';
import { createDefaultApp } from '../support/default-app.js';

test('a read that waits for the load of another is shown as that, and not as a hit', async () => {
  const load = () => new Promise((resolve) => setImmediate(resolve, 'value'));
  const read = (cache) => cache.remember('subject', 'key', load);
  const thrice = async (cache) => [await Promise.all([read(cache), read(cache)]), await read(cache)];
  await using app = await createDefaultApp({ rebind: withActions(CacheHandler, { thrice }) });
  await app.fetch('/api/do/thrice');

  const page = await (await app.fetch('/wiring/requests')).text();
  expect(page.match(/(?<=<summary><b>)[^<]+/g)).toEqual([
    'Cache miss, so it loaded',
    'Cache miss, so it waited for another read that was loading',
    'Cache hit',
  ]);
});
