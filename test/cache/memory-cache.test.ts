import { MemoryCache } from 'plugboard';
import { expect, test } from 'vitest';

const held = (cache, ...keys) => Promise.all(keys.map((key) => cache.exists(key)));

test.for([
  ['entries', { maxEntries: 2 }],
  ['bytes', { maxBytes: 700 }],
])('at its limit of %s it drops the least recently used entry', async ([, limit]) => {
  const cache = new MemoryCache(limit);
  const value = '李'.repeat(100); // 300 bytes
  await cache.set('a', value);
  await cache.set('b', value);
  await cache.get('a');
  await cache.set('c', value);
  expect(await held(cache, 'a', 'b', 'c')).toEqual([true, false, true]);
});

test('a limit of 0 entries is no limit, and one that is no whole number is refused', async () => {
  const cache = new MemoryCache({ maxEntries: 0 });
  await cache.set('a', 1);
  expect(await cache.get('a')).toBe(1);
  for (const maxEntries of [-1, 1.5, NaN]) expect(() => new MemoryCache({ maxEntries })).toThrow(/maxEntries must be/);
});

test('a value larger than the whole cache takes its old value with it, and no other', async () => {
  const cache = new MemoryCache({ maxBytes: 100 });
  await cache.set('a', 1);
  await cache.set('b', 1);
  await cache.set('a', 'x'.repeat(100));
  expect(await held(cache, 'a', 'b')).toEqual([false, true]);
});

test('getInfo counts the entries, and the bytes of their keys and values', async () => {
  const cache = new MemoryCache();
  await cache.set('a', '李');
  await cache.set('bb', 1);
  expect(await cache.getInfo()).toEqual({ entries: 2, bytes: Buffer.byteLength('a{"value":"李"}bb{"value":1}') });
  await cache.clear();
  expect(await cache.getInfo()).toEqual({ entries: 0, bytes: 0 });
});
