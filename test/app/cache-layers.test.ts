import { named, preDestroy } from 'inversify';
import { Cacheable, CacheHandler, FileCache, inject, MemoryCache } from 'plugboard';
import { check, inspect } from 'plugboard/wiring';
import { expect, test, vi } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import { json } from '../support/requests.js';
import { MapCache } from '../support/map-cache.js';

class Forwarding {
  get = vi.fn((key) => this.inner.get(key));
  set = (...entry) => this.inner.set(...entry);
  delete = (key) => this.inner.delete(key);
  exists = (key) => this.inner.exists(key);
  clear = () => this.inner.clear();
}

class Logging extends Forwarding {
  closed = 0;

  constructor(@inject(Cacheable) @named('inner') inner) {
    super();
    this.inner = inner;
  }

  @preDestroy()
  close() {
    this.closed++;
  }
}

class BySetter extends Forwarding {
  @inject(Cacheable)
  @named('logged')
  set cache(cache) {
    this.inner = cache;
  }
}

const withCaches = (bind) =>
  createDefaultApp({
    rebind(container) {
      container.unbind(Cacheable);
      bind(() => container.bind(Cacheable));
    },
  });

function decorateMemory(bind) {
  bind().to(MemoryCache).inSingletonScope().whenNamed('inner');
  bind().to(Logging).inSingletonScope().whenDefault();
}

/** The classes of the cache in use, from the outside in. */
function layers(app) {
  const names = [];
  for (let cache = app.container.get(Cacheable); cache; cache = cache.inner) names.push(cache.constructor.name);
  return names;
}

test('a decorator stays around each cache that is swapped in, and the graph draws it', async () => {
  await using app = await withCaches(decorateMemory);
  for (const [name, className] of [
    ['file', 'FileCache'],
    ['configured', 'MemoryCache'],
    ['none', 'NullCache'],
  ]) {
    expect(await (await app.fetch('/wiring/cache', json('PUT', { name }))).json()).toEqual({ name, className });
    await app.container.get(CacheHandler).get(name);

    expect(layers(app)).toEqual(['Logging', className]);
    expect(app.container.get(Cacheable)).toBeInstanceOf(Logging);
    expect(app.container.get(Cacheable).get).toHaveBeenLastCalledWith(name);
    expect((await app.fetch('/wiring')).status).toBe(200);
    expect(check(app.container)).toEqual([]);
    expect(inspect(app.container, app.roots).edges).toContainEqual(
      expect.objectContaining({ from: 'Logging', to: className }),
    );
  }
});

test('each decorator that a swap leaves behind is closed, once', async () => {
  const app = await withCaches(decorateMemory);
  const seen = [app.container.get(Cacheable)];
  for (const name of ['file', 'configured']) {
    await app.swapCache(name);
    seen.push(app.container.get(Cacheable));
  }
  expect(seen.map(({ closed }) => closed)).toEqual([1, 1, 0]);
  await app.close();
  expect(seen.map(({ closed }) => closed)).toEqual([1, 1, 1]);
});

test('two decorators keep their order around a ready-made cache, also after a swap that fails', async () => {
  const cache = new MapCache();
  await using app = await withCaches((bind) => {
    bind().toConstantValue(cache).whenNamed('inner');
    bind().to(Logging).inSingletonScope().whenNamed('logged');
    bind().to(BySetter).inSingletonScope().whenDefault();
  });
  class Broken extends MapCache {
    set = () => Promise.reject(new Error('full'));
  }

  await app.swapCache(FileCache);
  await expect(app.swapCache(Broken)).rejects.toThrow('full');
  expect(layers(app)).toEqual(['BySetter', 'Logging', 'FileCache']);
  await app.swapCache('configured');
  expect(app.container.get(Cacheable).inner.inner).toBe(cache);
});

test('/wiring names the cache with its decorators, before and after a swap', async () => {
  await using app = await withCaches(decorateMemory);
  const page = async () => (await app.fetch('/wiring')).text();

  expect(await page()).toContain('<dt>Cacheable</dt><dd>Logging around MemoryCache</dd>');
  await app.swapCache('file');
  expect(await page()).toContain('<dt>Cacheable</dt><dd>Logging around FileCache</dd>');
  expect(await page()).toContain('The cache is <code>Logging around FileCache</code>');
});
