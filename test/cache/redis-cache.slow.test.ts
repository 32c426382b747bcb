import { CacheHandler, RedisCache } from 'plugboard';
import { createClient } from 'redis';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { describeWith } from '../support/servers/programs.js';
import { startRedis } from '../support/servers/servers.js';

describeWith(['Redis'], 'RedisCache', () => {
  let redis, client;

  beforeEach(async () => {
    redis = await startRedis();
    client = createClient({ url: redis.url, socket: { reconnectStrategy: false } }).on('error', () => {});
    await client.connect();
    return () => redis.stop();
  });

  function open(cachePrefix = 'app') {
    const cache = new RedisCache({ redisUrl: redis.url, cachePrefix });
    onTestFinished(() => cache.close());
    return cache;
  }

  test('every key stays inside the prefix', async () => {
    const cache = open();
    const keys = ['../../x', 'http://a/b?c', 'a b', 'k'.repeat(300), 'A', 'a'];
    for (const key of keys) await cache.set(key, 1);
    expect((await client.keys('*')).map((name) => name.slice(0, 4))).toEqual(keys.map(() => 'app:'));
  });

  test('calls that are made together take effect in their order, and each read gets its own value', async () => {
    const cache = open();
    await cache.set('a', 1);
    const calls = [
      cache.get('a'),
      cache.get('b'),
      cache.set('b', 2),
      cache.get('b'),
      cache.delete('a'),
      cache.get('a'),
    ];
    expect(await Promise.all(calls)).toEqual([1, undefined, undefined, 2, true, undefined]);
  });

  test.for(['app', 'a*', 'a??', '[a]pp'])('with the prefix %s, getInfo and clear see only its own', async (prefix) => {
    const cache = open(prefix);
    await client.mSet({ app: '1', 'apple:key': '1', 'abc:key': '1' });
    await cache.set('a', '李');
    await cache.set('b', 1);
    expect(await cache.getInfo()).toEqual({ entries: 2, bytes: Buffer.byteLength('{"value":"李"}{"value":1}') });
    await cache.clear();
    expect((await client.keys('*')).sort()).toEqual(['abc:key', 'app', 'apple:key']);
  });

  test('clear removes more entries than one scan gives', async () => {
    await client.mSet(Array.from({ length: 3000 }, (_, index) => [`app:${index}`, '{"value":1}']));
    await open().clear();
    expect(await client.dbSize()).toBe(0);
  });

  test('a call while the server is away is a CacheError that names the key', async () => {
    await redis.kill();
    await expect(open().get('user:7')).rejects.toMatchObject({ name: 'CacheError', key: 'user:7' });
  });

  test('a server that restarts from an older snapshot while nobody is asking brings back nothing stale', async () => {
    const handler = new CacheHandler(open());
    onTestFinished(() => handler.stop());
    const read = (value) => handler.remember('user', 'user', async () => value);
    await vi.waitUntil(async () => (await read('old')) && (await read(undefined)), 20_000); // until it is cached
    await client.sendCommand(['SAVE']);
    await handler.invalidate('user');

    await redis.kill();
    await redis.start();
    expect(await read('new')).toBe('new');
  });
});
