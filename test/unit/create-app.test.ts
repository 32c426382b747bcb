import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { inject, preDestroy } from 'inversify';
import { afterEach, expect, test, vi } from 'vitest';
import {
  Cacheable,
  CacheHandler,
  createApp,
  DatabaseAdapter,
  FileCache,
  MemoryAdapter,
  PageCache,
  Renderable,
  Route,
  route,
  UserModel,
  WiringError,
} from 'plugboard';
import { createTestApp } from 'plugboard/testing';
import { susan } from '../support/requests.js';
import { scratchFolder } from '../support/scratch.js';

afterEach(() => vi.unstubAllEnvs());

test('a test app ignores the environment, and createApp reads it', async () => {
  vi.stubEnv('CACHE_TTL', '5');
  await using testApp = await createTestApp();
  await using app = await createApp({ settings: { DATABASE_URL: 'memory:', CACHE_URL: 'memory:' } });

  expect([testApp.settings.cacheTtl, app.settings.cacheTtl]).toEqual([60, 5]);
});

test('two test apps share neither users nor cache entries, even on FileCache', async () => {
  const rebind = (container) => container.rebind(Cacheable).to(FileCache);
  await using first = await createTestApp({ rebind });
  await using second = await createTestApp({ rebind });
  await first.container.get(UserModel).insert(susan);

  expect((await first.fetch('/api/users/1')).status).toBe(200);
  expect((await second.fetch('/api/users/1')).status).toBe(404);
  expect(existsSync(first.settings.cacheDirectory)).toBe(true);
  await first.close();
  expect(existsSync(first.settings.cacheDirectory)).toBe(false);
});

test('an app whose database is rebound opens none', async () => {
  const file = join(scratchFolder(), 'users.db');
  await using app = await createTestApp({
    settings: { DATABASE_URL: `sqlite:${file}` },
    rebind: (container) => container.rebind(DatabaseAdapter).to(MemoryAdapter),
  });
  await app.container.get(UserModel).insert(susan);

  expect((await app.fetch('/api/users/1')).status).toBe(200);
  expect(existsSync(file)).toBe(false);
});

test('faults in the wiring stop the start, all at once and before anything is opened', async () => {
  const file = join(scratchFolder(), 'users.db');
  const error = await createTestApp({
    settings: { DATABASE_URL: `sqlite:${file}` },
    rebind(container) {
      container.unbind(PageCache);
      container.rebind(Cacheable).to(FileCache).inRequestScope();
    },
  }).catch((error) => error);

  expect(error).toBeInstanceOf(WiringError);
  expect(error.faults.map(({ kind }) => kind).sort()).toEqual(['captive', 'missing']);
  expect(existsSync(file)).toBe(false);
});

test('each request gets a new controller, and one instance of a request-scoped service', async () => {
  const seen = [];
  class Visit {}
  class Controller {
    constructor(@inject(Visit) first, @inject(Visit) second) {
      this.visits = [first, second];
    }
    show(ctx) {
      seen.push(this);
      ctx.body = 'seen';
    }
  }
  await using app = await createTestApp({
    rebind(container) {
      container.bind(Visit).toSelf().inRequestScope();
      container.bind(Controller).toSelf();
      container.bind(Route).toConstantValue(route('GET', '/visit', Controller, 'show'));
    },
  });
  await app.fetch('/visit');
  await app.fetch('/visit');

  expect(seen[0]).not.toBe(seen[1]);
  expect(seen[0].visits[0]).toBe(seen[0].visits[1]);
  expect(seen[0].visits[0]).not.toBe(seen[1].visits[0]);
});

test('closing lets a service use the database to its last moment', async () => {
  const counts = [];
  class Farewell {
    constructor(@inject(UserModel) users) {
      this.users = users;
    }
    render() {
      return '';
    }
    @preDestroy()
    async close() {
      counts.push((await this.users.insert(susan)).id);
    }
  }
  const app = await createTestApp({
    rebind: (container) => container.bind(Renderable).to(Farewell).inSingletonScope(),
  });
  const users = new UserModel(app.container.get(DatabaseAdapter), app.container.get(CacheHandler));
  await Promise.all([app.close(), app.close()]);

  expect(counts).toEqual([1]);
  await expect(users.fetchAll()).rejects.toThrow(/database/);
});
