import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { preDestroy } from 'inversify';
import {
  Cacheable,
  CacheHandler,
  FileCache,
  LocalCache,
  MemoryCache,
  NullCache,
  PageCache,
  RedisCache,
  ValidationError,
} from 'plugboard';
import { check } from 'plugboard/wiring';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import { describeWith } from '../support/servers/programs.js';
import { gadgetShop } from '../support/gadget-shop.js';
import { json } from '../support/requests.js';
import { scratchFolder } from '../support/scratch.js';
import { startRedis } from '../support/servers/servers.js';
import { MapCache } from '../support/map-cache.js';

const swap = (app, name) => app.fetch('/wiring/cache', json('PUT', { name }));
const get = async (app, path) => (await app.fetch(path)).json();
const add = (app, code) => app.fetch('/api/gadgets', json('POST', { code }));
const bound = (app) => app.container.get(Cacheable);
const withCache = (bind) =>
  createDefaultApp({ rebind: (container) => [gadgetShop(container), bind(container.rebind(Cacheable))] });

/** A new class, and a log of how its instances were opened and closed. */
function loggedCache(methods = {}) {
  const log = [];
  class LoggedCache extends MapCache {
    constructor() {
      super();
      Object.assign(this, methods);
      log.push('opened');
    }

    @preDestroy()
    close() {
      log.push('closed');
    }
  }
  return { LoggedCache, log };
}

async function expectInUse(app, cache) {
  expect(bound(app)).toBe(cache);
  await app.container.get(CacheHandler).set('mark', 'here');
  expect(await cache.get('mark')).toBe('here');
}

/** Each client adds a gadget and must then see it, while other reads keep the cache warm. */
async function swapUnderLoad(app, names) {
  let swapping = true;
  async function client(name) {
    let count = 0;
    do {
      const code = `${name}${count++}`;
      const answers = await Promise.all([add(app, code), app.fetch('/gadgets'), app.fetch('/api/gadgets')]);
      expect(answers.map(({ status }) => status)).toEqual([201, 200, 200]);
      await Promise.all(answers.map((answer) => answer.text()));
      expect(await get(app, '/api/gadgets')).toContain(code);
    } while (swapping);
  }
  async function swapInTurn() {
    const statuses = [];
    for (const name of Array(3).fill(names).flat()) statuses.push((await swap(app, name)).status);
    return statuses;
  }
  const clients = ['a', 'b', 'c', 'd'].map(client);
  const [statuses] = await Promise.all([swapInTurn().finally(() => (swapping = false)), ...clients]);
  return [...new Set(statuses)];
}

describe('a swap', () => {
  test('fails no request and shows nothing stale', async () => {
    const cache = new MapCache();
    await using app = await withCache((binding) => binding.toConstantValue(cache));
    expect(await swapUnderLoad(app, ['file', 'configured', 'memory', 'file', 'file', 'none'])).toEqual([200]);
  });

  test('back to a cache that holds old entries shows none of them', async () => {
    await using app = await createDefaultApp({
      settings: { CACHE_URL: `file:${scratchFolder()}` },
      rebind: gadgetShop,
    });
    const files = bound(app);
    await add(app, 'a');
    await vi.waitUntil(async () => (await get(app, '/api/gadgets')) && (await files.getInfo()).entries >= 2, 20_000);

    await app.swapCache('memory');
    await add(app, 'b');
    await app.swapCache('configured');
    expect(await get(app, '/api/gadgets')).toEqual(['a', 'b']);
  });

  test.for([
    ['memory', MemoryCache],
    ['file', FileCache],
    ['none', NullCache],
  ])('to %s is followed by the binding and the graph', async ([name, Cache]) => {
    await using app = await withCache((binding) => binding.to(MapCache).inSingletonScope());
    expect(await (await swap(app, name)).json()).toEqual({ name, className: Cache.name });
    expect(bound(app)).toBeInstanceOf(Cache);
    const classes = (await get(app, '/wiring/graph.json')).services.map(({ className }) => className);
    expect(classes).toContain(Cache.name);
    expect(classes).not.toContain('MapCache');
    expect(check(app.container, app.roots)).toEqual([]);
  });

  test('reaches a handler that was resolved before it, which goes on caching', async () => {
    await using app = await createDefaultApp({ settings: { CACHE_URL: 'none:', DATABASE_URL: 'memory:' } });
    const handler = app.container.get(CacheHandler);
    await app.swapCache(MapCache);
    await handler.remember('subject', 'key', async () => 'loaded');
    expect([...bound(app).entries.values()].map(({ text }) => text)).toContainEqual(expect.stringContaining('loaded'));
  });

  test('closes the old cache at once and the last one at shutdown, each once', async () => {
    const [first, second, third] = [loggedCache(), loggedCache(), loggedCache()];
    await using app = await withCache((binding) => binding.to(first.LoggedCache).inSingletonScope());
    await app.swapCache(second.LoggedCache);
    expect([first.log, second.log]).toEqual([['opened', 'closed'], ['opened']]);
    await app.swapCache(third.LoggedCache);
    expect([second.log, third.log]).toEqual([['opened', 'closed'], ['opened']]);
    await app.close();
    for (const { log } of [first, second, third]) expect(log).toEqual(['opened', 'closed']);
  });

  test('succeeds although the old cache fails to close', async () => {
    const { LoggedCache } = loggedCache({ close: () => Promise.reject(new Error('stuck')) });
    await using app = await withCache((binding) => binding.to(LoggedCache).inSingletonScope());
    await app.swapCache(MapCache);
    expect(bound(app).constructor).toBe(MapCache);
  });

  test('waits for the one before it, so the last one asked for stays', async () => {
    await using app = await createDefaultApp();
    const swaps = await Promise.allSettled(['file', 'unknown', 'none', MapCache].map((name) => app.swapCache(name)));
    expect(swaps.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled', 'fulfilled']);
    expect(bound(app)).toBeInstanceOf(MapCache);
    await expectInUse(app, bound(app));
  });
});

describe('a swap that fails', () => {
  test.for([
    ['refuses a write', { set: () => Promise.reject(new Error('full')) }, 'full'],
    ['cannot be cleared', { clear: () => Promise.reject(new Error('forbidden')) }, 'forbidden'],
    ['never answers', { get: () => new Promise(() => {}) }, 'no answer'],
  ])('closes a new cache that %s, and leaves the old one in use', async ([, methods, reason]) => {
    const [old, broken] = [loggedCache(), loggedCache(methods)];
    await using app = await withCache((binding) => binding.to(old.LoggedCache).inSingletonScope());
    const cache = bound(app);
    await expect(app.swapCache(broken.LoggedCache)).rejects.toThrow(reason);
    expect([old.log, broken.log]).toEqual([['opened'], ['opened', 'closed']]);
    await expectInUse(app, cache);
  });

  test('leaves the old cache in use when the new one cannot be built', async () => {
    await using app = await createDefaultApp();
    const cache = bound(app);
    class Unbuildable extends MapCache {
      client = JSON.parse('no settings');
    }
    await expect(app.swapCache(Unbuildable)).rejects.toThrow('no settings');
    await expectInUse(app, cache);
  });

  test('is a 503 that names the cache still in use', async () => {
    const taken = join(scratchFolder(), 'a file');
    writeFileSync(taken, '');
    await using app = await createDefaultApp({ settings: { CACHE_URL: `file:${taken}` } });
    await app.swapCache('memory');
    const answer = await swap(app, 'file');
    expect([answer.status, (await answer.json()).detail]).toEqual([503, expect.stringContaining('still MemoryCache')]);
  });

  test('for a name that is not on the list is a 422, be it a URL or a path', async () => {
    await using app = await createDefaultApp();
    const cache = bound(app);
    for (const name of ['redis', 'File', '', 'constructor', 'none:', './cache.js', 7, null, ['file'], undefined]) {
      const answer = await swap(app, name);
      expect([answer.status, (await answer.json()).errors]).toEqual([
        422,
        { name: 'Choose one of memory, file, none, configured' },
      ]);
      await expect(app.swapCache(name)).rejects.toThrow(ValidationError);
    }
    await expectInUse(app, cache);
  });
});

describe('configured', () => {
  test('builds the class that the start bound anew', async () => {
    const { LoggedCache, log } = loggedCache();
    await using app = await withCache((binding) => binding.to(LoggedCache).inSingletonScope());
    await app.swapCache('none');
    await app.swapCache('configured');
    expect(bound(app)).toBeInstanceOf(LoggedCache);
    expect(log).toEqual(['opened', 'closed', 'opened']);
  });

  test.for([
    ['a constant', (binding, cache) => binding.toConstantValue(cache)],
    ['what a function made', (binding, cache) => binding.toDynamicValue(() => cache).inSingletonScope()],
  ])('gives back %s, which stays open until shutdown', async ([, bind]) => {
    const [cache, close] = [new MapCache(), vi.fn()];
    await using app = await withCache((binding) => bind(binding, cache).onDeactivation(close));
    for (const name of ['configured', 'none', 'configured', 'memory', 'configured']) await app.swapCache(name);
    await expectInUse(app, cache);
    expect(close).not.toHaveBeenCalled();
    await app.close();
    expect(close).toHaveBeenCalledTimes(1);
  });
});

describeWith(['Redis'], 'configured, on Redis', () => {
  test('connects again, under load too, and is refused while the server is away', async () => {
    const redis = await startRedis();
    onTestFinished(() => redis.stop());
    await using app = await createDefaultApp({ settings: { CACHE_URL: redis.url }, rebind: gadgetShop });
    const first = bound(app);
    expect(await swapUnderLoad(app, ['memory', 'configured', 'configured'])).toEqual([200]);
    await vi.waitFor(() => app.swapCache('configured'), 20_000);
    expect(bound(app)).toBeInstanceOf(RedisCache);
    await expect(first.get('key')).rejects.toThrow('it is closed');

    await app.swapCache('memory');
    await redis.kill();
    expect((await swap(app, 'configured')).status).toBe(503);
    expect(bound(app)).toBeInstanceOf(MemoryCache);
  });
});

describe.for([PageCache, LocalCache].map((Cache) => [Cache.name, Cache]))("%s as the model's cache", ([, Cache]) => {
  const reason = `${Cache.name} cannot be a model's cache: its entries live in one browser's localStorage`;

  test.for([
    ['a class', (binding) => binding.to(Cache).inSingletonScope()],
    ['a class in request scope', (binding) => binding.to(Cache).inRequestScope()],
    ['a constant', (binding) => binding.toConstantValue(new Cache())],
  ])('stops the start with the reason when bound as %s', async ([, bind]) => {
    await expect(withCache(bind)).rejects.toThrow(reason);
  });

  test('is refused by a swap', async () => {
    await using app = await createDefaultApp();
    await expect(app.swapCache(Cache)).rejects.toThrow(reason);
    expect(bound(app)).toBeInstanceOf(MemoryCache);
  });

  test('is refused by a handler that was built by hand', async () => {
    await expect(new CacheHandler(new Cache()).remember('subject', 'key', async () => 1)).rejects.toThrow(reason);
  });
});

test.for([
  ['transient', (binding) => binding],
  ['request-scoped', (binding) => binding.inRequestScope()],
])(
  'a swap says that CacheHandler is no singleton when it is %s, and does not blame the new cache',
  async ([, scope]) => {
    await using app = await createDefaultApp({ rebind: (c) => scope(c.rebind(CacheHandler).toSelf()) });
    const cause = /CacheHandler.* not a singleton.*inSingletonScope/;

    await expect(app.swapCache('file')).rejects.toThrow(cause);
    expect((await (await swap(app, 'file')).json()).detail).toMatch(new RegExp(`^[^:]*${cause.source}`));
    expect(await (await app.fetch('/wiring')).text()).toMatch(cause);
    expect(bound(app)).toBeInstanceOf(MemoryCache);
  },
);
