import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { inject, preDestroy } from 'inversify';
import { afterEach, expect, test, vi } from 'vitest';
import {
  Cacheable,
  createApp,
  DatabaseAdapter,
  FileCache,
  Logger,
  MemoryAdapter,
  PageCache,
  Renderable,
  Route,
  route,
  WiringError,
} from 'plugboard';
import { gadgetsTable } from 'plugboard/testing';
import { createDefaultApp } from '../support/default-app.js';
import * as project from '../support/demo-project.js';
import { gadgetShop } from '../support/gadget-shop.js';
import { json } from '../support/requests.js';
import { scratchFolder } from '../support/scratch.js';

const addGadget = (app) => app.fetch('/api/gadgets', json('POST', { code: 'a' }));
const gadgetsOf = async (app) => (await app.fetch('/api/gadgets')).json();

afterEach(() => vi.unstubAllEnvs());

test('a test app ignores the environment, and createApp reads it', async () => {
  vi.stubEnv('CACHE_TTL', '5');
  await using testApp = await createDefaultApp();
  await using app = await createApp({ project, settings: { DATABASE_URL: 'memory:', CACHE_URL: 'memory:' } });

  expect([testApp.settings.cacheTtl, app.settings.cacheTtl]).toEqual([60, 5]);
});

test('two test apps share neither rows nor cache entries, even on FileCache', async () => {
  const rebind = (container) => [gadgetShop(container), container.rebind(Cacheable).to(FileCache)];
  await using first = await createDefaultApp({ rebind });
  await using second = await createDefaultApp({ rebind });
  await addGadget(first);

  expect(await gadgetsOf(first)).toEqual(['a']);
  expect(await gadgetsOf(second)).toEqual([]);
  expect(existsSync(first.settings.cacheDirectory)).toBe(true);
  await first.close();
  expect(existsSync(first.settings.cacheDirectory)).toBe(false);
});

test('an app whose database is rebound opens none', async () => {
  const file = join(scratchFolder(), 'data.db');
  await using app = await createDefaultApp({
    settings: { DATABASE_URL: `sqlite:${file}` },
    rebind: (container) => [gadgetShop(container), container.rebind(DatabaseAdapter).to(MemoryAdapter)],
  });
  await addGadget(app);

  expect(await gadgetsOf(app)).toEqual(['a']);
  expect(existsSync(file)).toBe(false);
});

test('faults in the wiring stop the start, all at once and before anything is opened', async () => {
  const file = join(scratchFolder(), 'data.db');
  const error = await createDefaultApp({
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
  await using app = await createDefaultApp({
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
    constructor(@inject(DatabaseAdapter) database) {
      this.database = database;
    }
    render() {
      return '';
    }
    @preDestroy()
    async close() {
      counts.push(await this.database.insert(gadgetsTable, { code: 'a', label: null, weight: 1 }));
    }
  }
  const app = await createDefaultApp({
    rebind: (container) => [gadgetShop(container), container.bind(Renderable).to(Farewell).inSingletonScope()],
  });
  const database = app.container.get(DatabaseAdapter);
  await Promise.all([app.close(), app.close()]);

  expect(counts).toEqual([1]);
  await expect(database.select(gadgetsTable)).rejects.toThrow(/database/);
});

test('each test app has a pino of its own', async () => {
  await using first = await createDefaultApp();
  await using second = await createDefaultApp();
  const warn = vi.spyOn(first.container.get(Logger), 'warn');
  second.container.get(Logger).warn({}, 'from the second');
  first.container.get(Logger).child({}).warn({}, 'from the first');

  expect(warn.mock.calls).toEqual([[{}, 'from the first']]);
});

test('a closed app says so, and opens no server', async () => {
  const app = await createDefaultApp();
  const opening = app.listen();
  await app.close();

  await expect(fetch(await opening)).rejects.toThrow('fetch failed');
  for (const use of [() => app.fetch('/livez'), () => app.listen(), () => app.swapCache('file')])
    await expect(use()).rejects.toThrow('The app is closed');
});

test('listening can be tried again once the port is free', async () => {
  const first = await createDefaultApp();
  const url = await first.listen();
  await using second = await createDefaultApp({ settings: { PORT: new URL(url).port } });
  await expect(second.listen()).rejects.toThrow('the port is taken');
  await first.close();

  expect(await second.listen()).toBe(url);
  expect((await fetch(`${url}/livez`)).status).toBe(200);
});

test('an app answers while a test has stopped the clock', async () => {
  await using app = await createDefaultApp();
  vi.useFakeTimers();
  try {
    const url = await app.listen();
    const responses = await Promise.all([1, 2].map(() => once(get(`${url}/livez`), 'response')));
    expect(responses.map(([response]) => response.resume().statusCode)).toEqual([200, 200]);
  } finally {
    vi.useRealTimers();
  }
});

test('a singleton that is bound after the start is closed too, before what it depends on', async () => {
  const closed = [];
  const closable = (name) => () => ({ [Symbol.dispose]: () => closed.push(name) });
  const app = await createDefaultApp();
  app.container.bind('Report').toResolvedValue(closable('Report'), ['Printer']).inSingletonScope();
  app.container.bind('Printer').toResolvedValue(closable('Printer')).inSingletonScope();
  app.container.get('Report');

  await app.close();
  expect(closed).toEqual(['Report', 'Printer']);
});
