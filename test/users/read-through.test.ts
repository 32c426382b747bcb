import { CacheHandler, FileCache, MemoryAdapter, MemoryCache, RedisCache, UserModel } from 'plugboard';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { describeWith } from '../support/servers/programs.js';
import { susan } from './susan.js';
import { scratchFolder } from '../support/scratch.js';
import { startRedis } from '../support/servers/servers.js';

const sue = { ...susan, fname: 'Sue' };

const reads = [
  ['a user', async (users) => (await users.fetchById(1)).fname],
  ['a list', async (users) => (await users.fetchAll()).users[0].fname],
];

function readsThrough(create) {
  let users, database, select;

  beforeEach(async () => {
    // With the deadlines stopped, a busy machine cannot pass for a failing cache.
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const cache = create();
    const handler = new CacheHandler(cache, { cacheTtl: 600 });
    await handler.start();
    database = new MemoryAdapter();
    users = new UserModel(database, handler);
    await users.insert(susan);
    select = vi.spyOn(database, 'select');
    return () => {
      vi.useRealTimers();
      cache.close?.();
    };
  });

  /** Resolves once the next query has read its rows, to the function that lets it answer. */
  const holdNextQuery = () =>
    new Promise((held) =>
      select.mockImplementationOnce(async (...query) => {
        const rows = await MemoryAdapter.prototype.select.apply(database, query);
        await new Promise((release) => held(release));
        return rows;
      }),
    );

  test.for(reads)('a read of %s that began before a write does not put the old one back', async ([, read]) => {
    const held = holdNextQuery();
    const slow = read(users);
    const release = await held;
    await users.update(1, sue);
    release();
    expect([await slow, await read(users)]).toEqual(['Susan', 'Sue']);
  });

  test.for(reads)('a read of %s that begins after a write does not join a load from before it', async ([, read]) => {
    const held = holdNextQuery();
    const slow = read(users);
    const release = await held;
    await users.update(1, sue);
    expect(await read(users)).toBe('Sue');
    release();
    expect([await slow, await read(users)]).toEqual(['Susan', 'Sue']);
  });

  test.for(reads)('100 reads at once of %s that is not cached make one query', async ([, read]) => {
    expect(await Promise.all(Array.from({ length: 100 }, () => read(users)))).toEqual(Array(100).fill('Susan'));
    expect(select).toHaveBeenCalledTimes(1);
  });

  test('changing, adding or deleting one user leaves the others cached', async () => {
    await users.fetchById(1);
    const { id } = await users.insert({ fname: 'Bo', email: 'bo@example.com' });
    await users.update(id, { fname: 'Bob', email: 'bo@example.com' });
    await users.delete(id);
    select.mockClear();
    expect(await users.fetchById(1)).toMatchObject(susan);
    expect(select).not.toHaveBeenCalled();
  });
}

describe('on MemoryCache', () => {
  readsThrough(() => new MemoryCache());
});

describe('on FileCache', () => {
  readsThrough(() => new FileCache({ cacheDirectory: scratchFolder(), cachePrefix: 'app' }));
});

describeWith(['Redis'], 'on RedisCache', () => {
  let redis;
  beforeAll(async () => void (redis = await startRedis()));
  afterAll(() => redis?.stop());
  readsThrough(() => new RedisCache({ redisUrl: redis.url, cachePrefix: 'app' }));
});
