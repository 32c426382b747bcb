import { Cacheable, MemoryCache } from 'plugboard';
import { expect, test } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import { json } from '../support/requests.js';

test('while the cache hangs, a conditional PUT succeeds, and waits for it twice: to read and to invalidate', async () => {
  const hung = [];
  let hangs = false;
  const hang = (call) => new Promise(() => hung.push(call));
  class HangingCache extends MemoryCache {
    get = (key) => (hangs ? hang('read') : super.get(key));
    delete = (key) => (hangs && key !== 'probe' ? hang('invalidate') : super.delete(key));
    set = (...args) => (hangs ? new Promise(() => {}) : super.set(...args));
  }
  await using app = await createDefaultApp({
    rebind: (container) => container.rebind(Cacheable).toConstantValue(new HangingCache()),
  });
  const ada = { fname: 'Ada', lname: 'Lovelace', email: 'ada@example.com' };
  const { id } = await (await app.fetch('/api/users', json('POST', ada))).json();
  hangs = true;

  expect((await app.fetch(`/api/users/${id}`, json('PUT', ada, { 'if-none-match': '"9"' }))).status).toBe(200);
  expect(hung).toEqual(['read', 'read', 'invalidate', 'invalidate']); // the calls of each pair wait together
});
