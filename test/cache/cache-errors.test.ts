import { CacheError, FileCache, MemoryCache, NullCache, PageCache, RedisCache } from 'plugboard';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { freePort } from '../support/servers/servers.js';

const circular = {};
circular.self = circular;

describe.for([MemoryCache, FileCache, NullCache, PageCache, RedisCache].map((Cache) => [Cache.name, Cache]))(
  '%s',
  ([, Cache]) => {
    // Bad input is refused before a server is asked, so Redis needs none.
    const create = async () =>
      new Cache({
        cacheDirectory: scratchFolder(),
        cachePrefix: 'app',
        redisUrl: `redis://127.0.0.1:${await freePort()}`,
      });

    test('a value that is not JSON, or a TTL that is not positive, is a CacheError that names the key', async () => {
      const cache = await create();
      const mistakes = [
        [undefined],
        [() => {}],
        [Symbol()],
        [1n],
        [circular],
        [1, 0],
        [1, -1],
        [1, NaN],
        [1, Infinity],
      ];
      for (const [value, ttl] of mistakes) {
        const error = await cache.set('user:7', value, ttl).catch((error) => error);
        expect(error).toBeInstanceOf(CacheError);
        expect(error).toMatchObject({ operation: 'set', key: 'user:7' });
        expect(error.message).toMatch(/^Cannot set the cache key "user:7": .*(JSON|BigInt|TTL)/);
      }
    });

    test('every method refuses an empty key', async () => {
      const cache = await create();
      for (const method of ['get', 'set', 'delete', 'exists'])
        await expect(cache[method]('', 1)).rejects.toThrow('a key must be a non-empty string');
    });
  },
);

test('NullCache reports no entries, whatever was set', async () => {
  const cache = new NullCache();
  await cache.set('key', 1);
  expect(await cache.getInfo()).toEqual({ entries: 0, bytes: 0 });
});
