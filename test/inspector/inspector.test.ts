import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import {
  AccessCheck,
  Cacheable,
  CacheHandler,
  DatabaseAdapter,
  Div,
  FormGenerator,
  FormTheme,
  inject,
  MemoryAdapter,
  NullCache,
  PasswordCheck,
  Renderable,
  Route,
  route,
  WiringNotice,
} from 'plugboard';
import { createTestApp, gadgetsTable } from 'plugboard/testing';
import { ConstructorExample } from '../../src/contracts/constructor-example.js';
import { withActions } from '../support/actions.js';
import { createDefaultApp } from '../support/default-app.js';
import { gadgetShop } from '../support/gadget-shop.js';
import { form, json } from '../support/requests.js';

const textOf = async (app, path) => (await (await app.fetch(path)).text()).replace(/<[^>]+>/g, '');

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

test('the injection page shows the real source, each setter with its getter, and what this container gave', async () => {
  await using app = await createDefaultApp({
    rebind: (container) => [container.unbind(FormTheme), container.rebind(DatabaseAdapter).to(MemoryAdapter)],
  });
  const text = await textOf(app, '/wiring/injection');
  const [model, generator] = text.split('All of Plugboard');
  const [line] = /@inject\(DatabaseAdapter\).*/.exec(readFileSync('src/users/user-model.ts', 'utf8'));

  expect(model).toContain(line);
  expect(
    generator
      .split('Setter injection')[1]
      .match(/^ +[gs]et \w+/gm)
      .map((each) => each.trim())
      .sort(),
  ).toEqual(['get elementFactory', 'get theme', 'set elementFactory', 'set theme']);
  expect(text).toContain('argument 1DatabaseAdapterMemoryAdapter, singleton');
  expect(text).toContain('set themeFormTheme (optional)nothing');
});

test('a project may choose the example of constructor injection', async () => {
  const example = { type: WiringNotice, file: 'src/render/wiring-notice.ts' };
  await using app = await createDefaultApp({ rebind: (c) => c.bind(ConstructorExample).toConstantValue(example) });

  expect(await textOf(app, '/wiring/injection')).toContain('Constructor injection: WiringNotice');
});

test("in a project with none of the demo's classes, the pages show its own, and say what is missing", async () => {
  class LoanStore {}
  class LoanController {
    constructor(@inject(LoanStore) readonly store) {}
    list() {}
  }
  function configure(container) {
    container.bind(AccessCheck).to(PasswordCheck).inSingletonScope();
    container.bind(LoanStore).toSelf().inSingletonScope();
    container.bind(LoanController).toSelf();
    container.bind(Route).toConstantValue(route('GET', '/loans', LoanController, 'list'));
  }
  await using app = await createTestApp({ project: { configure } });

  expect(await textOf(app, '/wiring/injection')).toMatch(
    /Given to LoanController.*argument 1LoanStoreLoanStore, singleton.*It has no setter injection/s,
  );
  expect(await textOf(app, '/wiring/lifetimes')).toMatch(
    /CacheHandler is not bound.*Singleton[^.]+\.LoanStoreRequest[^.]+\.NoneTransient[^.]+\.LoanController/s,
  );
});

test('the lifetimes page follows a binding that the reader changes', async () => {
  await using app = await createDefaultApp({ rebind: (c) => c.rebind(FormGenerator).toSelf().inRequestScope() });

  expect(await textOf(app, '/wiring/lifetimes')).toMatch(/Request: FormGenerator.*This request(#\d+)\1.*share one/s);
});

test('a constant is shown by its class', async () => {
  await using app = await createDefaultApp({ rebind: (c) => c.rebind(Renderable).toConstantValue(new Div('Hi')) });
  const page = await (await app.fetch('/wiring')).text();

  expect(page).toContain('<dt>Renderable</dt><dd>Div</dd>');
  expect(/<svg.*<\/svg>/s.exec(page)[0]).toContain('>Div<');
  expect(page).toContain('<code>Renderable</code></td><td>Div</td>');
});

test('a swap by form that fails gives the reason, and a link back', async () => {
  await using app = await createDefaultApp();
  const response = await app.fetch('/wiring/cache', form({ name: 'tape' }));

  expect(response.status).toBe(422);
  expect(await response.text()).toMatch(/Choose one of memory.*<a href="\/wiring">Back/);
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
