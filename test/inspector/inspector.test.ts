import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Cacheable, CacheHandler, DatabaseAdapter, FormTheme, MemoryAdapter, NullCache, Route, route } from 'plugboard';
import { gadgetsTable } from 'plugboard/testing';
import { withActions } from '../support/actions.js';
import { createDefaultApp } from '../support/default-app.js';
import { gadgetShop } from '../support/gadget-shop.js';
import { json } from '../support/requests.js';

/** The calls of each traced request, newest first. */
async function traces(app) {
  const page = await (await app.fetch('/wiring/requests')).text();
  return page
    .split('<tr>')
    .slice(2)
    .map((row) =>
      [...row.matchAll(/<li[^>]*><code>(.*?)<\/code> (?:<b>(\w+))?/g)].map(([, call, outcome]) =>
        [call, outcome].join(' ').trim(),
      ),
    );
}

test('the second load of a page makes no database call', async () => {
  await using app = await createDefaultApp({ rebind: gadgetShop });
  const first = await app.fetch('/gadgets');
  const second = await app.fetch('/gadgets');
  const [latest, earlier] = await traces(app);

  expect(first.headers.get('server-timing')).toMatch(/^cache;dur=[\d.]+.*, db;dur=[\d.]+.*, render;dur=/);
  expect(second.headers.get('server-timing')).not.toContain('db;');
  const steps = (await (await app.fetch('/wiring/requests')).text()).match(/(?<=<summary><b>)[^<]+/g);
  expect(steps).toEqual(['Cache hit', 'Cache miss, so it loaded']);
  expect(earlier).toEqual(expect.arrayContaining(['MemoryCache.get miss', 'TypeOrmAdapter.select']));
  expect(latest).toEqual(['MemoryCache.get hit', 'MemoryCache.get hit', 'WiringNotice.render']);
});

test("a user's own class is traced, also behind an alias, and concurrent requests do not mix", async () => {
  class SlowAdapter extends MemoryAdapter {
    #pause = 20;
    async select(...parameters) {
      await sleep(this.#pause);
      return super.select(...parameters);
    }
  }
  await using app = await createDefaultApp({
    rebind(container) {
      withActions(DatabaseAdapter, { read: (database) => database.select(gadgetsTable) })(container);
      container.bind(SlowAdapter).toSelf().inSingletonScope();
      container.rebind(DatabaseAdapter).toService(SlowAdapter);
    },
  });
  await Promise.all([1, 2, 3, 4, 5].map(() => app.fetch('/api/do/read')));

  expect((await traces(app)).map((calls) => calls.filter((call) => call === 'SlowAdapter.select').length)).toEqual([
    1, 1, 1, 1, 1,
  ]);
});

test('a cache that is swapped in is traced, and shows in the graph', async () => {
  await using app = await createDefaultApp({ rebind: gadgetShop });
  await app.fetch('/wiring/cache', json('PUT', { name: 'file' }));
  await app.fetch('/gadgets');

  expect((await traces(app))[0]).toContain('FileCache.set');
  const { services } = await (await app.fetch('/wiring/graph.json')).json();
  expect(services.map(({ className }) => className)).toContain('FileCache');
  expect(services.map(({ className }) => className)).not.toContain('MemoryCache');
});

test("only the last 50 requests are kept, with their controller and none of the users' values", async () => {
  await using app = await createDefaultApp({ rebind: gadgetShop });
  for (let n = 0; n < 55; n++) await app.fetch('/livez');
  await app.fetch('/api/gadgets', json('POST', { code: 'Susan' }));
  await app.fetch('/gadgets?q=Norton');
  await app.fetch('/Norton');
  const page = await (await app.fetch('/wiring/requests')).text();

  expect(await traces(app)).toHaveLength(50);
  expect(page).toContain('GadgetController.create');
  expect(page).not.toMatch(/susan|norton/i);
});

test('no page of the inspector shows a setting', async () => {
  await using app = await createDefaultApp({ settings: { ADMIN_PASSWORD: 'hunter2' } });
  for (const path of ['', '?all', '/graph.json', '/injection', '/plugins', '/requests']) {
    const response = await app.fetch(`/wiring${path}`, { headers: { authorization: 'Bearer hunter2' } });
    expect(response.status).toBe(200);
    expect(await response.text()).not.toContain('hunter2');
  }
});

test('the injection page shows the real source and what this container gave', async () => {
  await using app = await createDefaultApp({ rebind: (container) => container.unbind(FormTheme) });
  const text = (await (await app.fetch('/wiring/injection')).text()).replace(/<[^>]+>/g, '');
  const [line] = /@inject\(ElementFactory\).*/.exec(readFileSync('src/forms/form-generator.ts', 'utf8'));

  expect(text).toContain(line);
  expect(text).toContain('set themeFormTheme (optional)nothing');
});

test('with the inspector off, /wiring is 404, unlinked, and nothing is traced', async () => {
  await using app = await createDefaultApp({ settings: { INSPECTOR: 'off', CACHE_URL: 'none:' }, rebind: gadgetShop });
  const response = await app.fetch('/gadgets');

  expect(response.status).toBe(200);
  expect(response.headers.has('server-timing')).toBe(false);
  expect(await response.text()).not.toContain('/wiring');
  expect(Object.hasOwn(app.container.get(Cacheable), 'get')).toBe(false);
  for (const path of ['', '/graph.json', '/injection', '/plugins', '/requests'])
    expect((await app.fetch(`/wiring${path}`)).status).toBe(404);
  expect((await app.fetch('/wiring/cache', json('PUT', { name: 'file' }))).status).toBe(404);
  expect(app.container.get(Cacheable)).toBeInstanceOf(NullCache);
});

test('tracing passes on the arguments that a subclass adds to remember', async () => {
  class Localised extends CacheHandler {
    remember(_subject, _key, load, language) {
      return load(language);
    }
  }
  const rebind = (container) => container.rebind(CacheHandler).toConstantValue(new Localised(new NullCache()));
  await using app = await createDefaultApp({ rebind });

  expect(await app.container.get(CacheHandler).remember('subject', 'key', (language) => language, 'pl')).toBe('pl');
});

test.each(['/assets-report', '/wiring-closet', '/livez/history'])(
  'a controller at %s is in the graph',
  async (path) => {
    class ReportController {
      show() {}
    }
    await using app = await createDefaultApp({
      rebind(container) {
        container.bind(ReportController).toSelf();
        container.bind(Route).toConstantValue(route('GET', path, ReportController, 'show'));
      },
    });
    const [svg] = /<svg.*<\/svg>/s.exec(await (await app.fetch('/wiring')).text());

    expect(svg).toContain('ReportController');
    expect(svg).not.toMatch(/AssetController|ProbeController|WiringController/);
  },
);
