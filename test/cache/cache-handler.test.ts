import { CacheHandler, MemoryCache } from 'plugboard';
import { afterEach, expect, test, vi } from 'vitest';
import { MapCache } from '../support/map-cache.js';

afterEach(() => vi.useRealTimers());

const later = (seconds) => vi.setSystemTime(Date.now() + seconds * 1000);

test('get, set, setMany, delete and clear act on the back end, under the same keys', async () => {
  const cache = new MemoryCache();
  const handler = new CacheHandler(cache);
  await handler.set('a', 0);
  await handler.setMany({ b: null, c: [3] });
  expect([await cache.get('a'), await cache.get('b'), await handler.get('c')]).toEqual([0, null, [3]]);
  expect([await handler.delete('a'), await handler.delete('a'), await cache.exists('a')]).toEqual([true, false, false]);
  await handler.clear();
  expect((await cache.getInfo()).entries).toBe(0);
});

test('set and setMany pass on a TTL, and add none of their own', async () => {
  const handler = new CacheHandler(new MemoryCache(), { cacheTtl: 60 });
  await handler.set('a', 1, 100);
  await handler.setMany({ b: 2 }, 100);
  await handler.set('c', 3);
  later(101);
  expect([await handler.get('a'), await handler.get('b'), await handler.get('c')]).toEqual([undefined, undefined, 3]);
});

test('a fault reaches the caller of a plain method, but not of remember or invalidate', async () => {
  const fail = () => Promise.reject(new Error('away'));
  const handler = new CacheHandler(Object.assign(new MapCache(), { get: fail, delete: fail }));
  await expect(handler.get('key')).rejects.toThrow('away');
  expect(await handler.remember('subject', 'key', async () => 'loaded')).toBe('loaded');
  await expect(handler.invalidate('subject')).resolves.toBeUndefined();
  handler.stop();
});

test('remember keeps a value for CACHE_TTL', async () => {
  const handler = new CacheHandler(new MemoryCache(), { cacheTtl: 100 });
  const read = (value) => handler.remember('subject', 'key', async () => value);
  expect([await read(0), await read(1)]).toEqual([0, 0]);
  later(101);
  expect(await read(2)).toBe(2);
});

test('remember keeps neither "not found" nor a failure', async () => {
  const handler = new CacheHandler(new MemoryCache());
  const read = (load) => handler.remember('subject', 'key', load);
  expect(await read(async () => undefined)).toBeUndefined();
  await expect(read(() => Promise.reject(new Error('away')))).rejects.toThrow('away');
  expect(await read(async () => 'found')).toBe('found');
});

test('readers that share a load each get an object of their own', async () => {
  const handler = new CacheHandler(new MemoryCache());
  const readAndChange = async () => (await handler.remember('subject', 'key', async () => [])).push('mine');
  expect(await Promise.all([readAndChange(), readAndChange(), readAndChange()])).toEqual([1, 1, 1]);
});

test('a handler that starts does not trust what the back end already holds', async () => {
  const cache = new MemoryCache();
  await new CacheHandler(cache).remember('subject', 'key', async () => 'old');
  const handler = new CacheHandler(cache);
  await handler.start();
  expect(await handler.remember('subject', 'key', async () => 'new')).toBe('new');
});

test('setMany takes a Map too, and refuses a list that is not of pairs', async () => {
  const handler = new CacheHandler(new MemoryCache());
  await handler.setMany(new Map(Object.entries({ a: 1, b: [2] })));
  expect([await handler.get('a'), await handler.get('b')]).toEqual([1, [2]]);
  await expect(handler.setMany(new Set(['ab']))).rejects.toThrow('entry');
});

test('a plain key, and the same key under two subjects, are three entries', async () => {
  const handler = new CacheHandler(new MemoryCache());
  await handler.set('key', 'plain');
  const read = (subject, value) => handler.remember(subject, 'key', async () => value);
  expect([await read('key', 1), await read('other', 2)]).toEqual([1, 2]);
  expect(await handler.get('key')).toBe('plain');
  await handler.delete('key');
  expect([await read('key', 3), await read('other', 4)]).toEqual([1, 2]);
});

test('a value that a write has voided is overwritten, and does not pile up', async () => {
  const cache = new MapCache();
  const handler = new CacheHandler(cache);
  for (let version = 0; version < 5; version++) {
    await handler.invalidate('subject');
    expect(await handler.remember('subject', 'key', async () => version)).toBe(version);
  }
  expect(cache.entries.size).toBe(2);
});
