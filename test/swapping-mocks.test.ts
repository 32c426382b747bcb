// A mock is an object that a test puts in place of a real dependency. Here are four ways to do that, the simplest first.
import { describe, expect, test, vi } from 'vitest';
import {
  Cacheable,
  CacheHandler,
  DatabaseAdapter,
  DatabaseUnavailableError,
  ElementFactory,
  FormGenerator,
  html,
  MemoryAdapter,
  MemoryCache,
  Renderable,
  UserModel,
} from 'plugboard'; // this project, by the name of its package
import { createTestApp, isolate, override, stub } from 'plugboard/testing';

const susan = { fname: 'Susan', lname: 'Norton', email: 'susan@example.com' };

// The container only calls constructors and setters. A test can do that itself.
describe('by hand, with no container', () => {
  test('UserModel takes what it needs in its constructor', async () => {
    const database = new MemoryAdapter();
    const users = new UserModel(database, new CacheHandler(new MemoryCache()));
    const { id } = await users.insert(susan);
    const select = vi.spyOn(database, 'select');

    expect(await users.fetchById(id)).toMatchObject(susan);
    expect(await users.fetchById(id)).toMatchObject(susan);
    expect(select).toHaveBeenCalledOnce(); // the second read came from the cache
  });

  test('FormGenerator takes what it needs through setters', () => {
    const form = new FormGenerator();
    form.elementFactory = new ElementFactory();
    form.theme = { wrap: (element) => html`<p>${element}</p>` }; // a plain object; `html` makes a Renderable
    form.createForm([{ type: 'submit', label: 'Go' }]);

    expect(form.render()).toContain('<p><button type="submit">Go</button></p>');
  });
});

// `createTestApp` starts this project. A service of your own passes its config too: `createTestApp({ project, rebind })`,
// after `import * as project from '../container/container.config.js'`.
// `rebind` replaces a binding of that config. `stub` makes a mock from only the methods that the test needs.
// `await using` closes the app when the test ends, as `finally` would. `app.fetch` sends it a real HTTP request.
describe('rebind: in an application, before it starts', () => {
  test('a mock database answers the request', async () => {
    const database = stub(DatabaseAdapter, { select: async () => [{ id: 7, ...susan, version: 1 }] });
    await using app = await createTestApp({
      rebind: (container) => container.rebind(DatabaseAdapter).toConstantValue(database),
    });
    const response = await app.fetch('/api/users/7');

    expect(await response.json()).toEqual({ id: 7, ...susan, version: 1 });
  });

  test('a mock database can pretend to be down', async () => {
    const database = stub(DatabaseAdapter, {
      select: () => Promise.reject(new DatabaseUnavailableError('It is away.')),
    });
    await using app = await createTestApp({
      rebind: (container) => container.rebind(DatabaseAdapter).toConstantValue(database),
    });

    expect((await app.fetch('/users')).status).toBe(503);
  });

  test('a cache that the test holds shows what the model stores', async () => {
    const cache = new MemoryCache();
    const set = vi.spyOn(cache, 'set');
    await using app = await createTestApp({
      rebind: (container) => container.rebind(Cacheable).toConstantValue(cache),
    });
    const user = await app.container.get(UserModel).insert(susan); // `get` asks the container for an instance
    await app.fetch(`/api/users/${user.id}`);

    expect(JSON.stringify(set.mock.calls)).toContain('susan@example.com');
  });

  test('a mock UserModel leaves the controller to be tested alone', async () => {
    const users = stub(UserModel, { fetchById: async (id) => ({ id, ...susan, version: 3 }) });
    await using app = await createTestApp({
      rebind: (container) => container.rebind(UserModel).toConstantValue(users),
    });
    const response = await app.fetch('/api/users/7');

    expect(await response.json()).toMatchObject({ id: 7, fname: 'Susan' });
  });

  test('a mock Renderable appears on the page', async () => {
    const banner = stub(Renderable, { render: () => '<p>Staging</p>' });
    await using app = await createTestApp({
      rebind: (container) => container.rebind(Renderable).toConstantValue(banner),
    });
    const response = await app.fetch('/users');

    expect(await response.text()).toContain('<footer><p>Staging</p></footer>');
  });
});

// `isolate` builds one class, the `unit`, with a stub for each dependency. `dependency` gives those stubs.
// Their methods throw, until the test replaces them with `vi.spyOn`.
describe('isolate: one class, with no application', () => {
  test('each dependency is a stub', async () => {
    const { unit, dependency } = await isolate(UserModel);
    vi.spyOn(dependency(DatabaseAdapter), 'insert').mockResolvedValue(7); // the new row's id
    const invalidate = vi.spyOn(dependency(CacheHandler), 'invalidate').mockResolvedValue();

    expect(await unit.insert(susan)).toMatchObject({ id: 7, ...susan });
    expect(invalidate).toHaveBeenCalledOnce();
  });

  test('a dependency that the test binds is not stubbed', async () => {
    const { unit } = await isolate(FormGenerator, (container) => container.bind(ElementFactory).toSelf());

    expect(unit.createForm([{ type: 'submit', label: 'Go' }]).getFormCode()).toContain('Go</button>');
  });
});

// `override` replaces a service while the app runs, until `restore` is called. Unlike `rebind`, it also reaches the
// singletons that exist already, by building them anew.
describe('override: in a running application, for a while', () => {
  test('the database goes away, and comes back with its rows', async () => {
    await using app = await createTestApp();
    const { id } = await app.container.get(UserModel).insert(susan);
    const away = stub(DatabaseAdapter, { select: () => Promise.reject(new DatabaseUnavailableError('It is away.')) });

    const swap = await override(app.container, DatabaseAdapter, away);
    expect((await app.fetch(`/api/users/${id}`)).status).toBe(503);

    await swap.restore();
    expect((await app.fetch(`/api/users/${id}`)).status).toBe(200);
  });
});
