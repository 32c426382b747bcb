// Three ways to swap a mock: `rebind`, `isolate` and `override`. Each test has a container of its own, so they run together.
import { describe, expect, test, vi } from 'vitest';
import {
  AccessCheck,
  Cacheable,
  CacheHandler,
  CurrentRequest,
  DatabaseAdapter,
  DatabaseUnavailableError,
  ElementFactory,
  FormGenerator,
  type Json,
  MemoryAdapter,
  MemoryCache,
  Paragraph,
  Renderable,
  UserModel,
} from 'plugboard';
import { createTestApp, isolate, override, stub } from 'plugboard/testing';
import * as project from './support/demo-project.js';

const susan = { fname: 'Susan', lname: 'Norton', email: 'susan@example.com' };

describe.concurrent('rebind: in an application, before it starts', () => {
  test('a mock database answers the request', async () => {
    const database = stub(DatabaseAdapter, { select: vi.fn().mockResolvedValue([{ id: 7, ...susan, version: 1 }]) });
    await using app = await createTestApp({ rebind: (c) => c.rebind(DatabaseAdapter).toConstantValue(database) });
    const response = await app.fetch('/api/users/7');

    expect(await response.json()).toEqual({ id: 7, ...susan, version: 1 });
    expect(database.select).toHaveBeenCalledWith(expect.objectContaining({ name: 'users' }), { id: 7 });
  });

  test('a mock database can stage an outage', async () => {
    const database = stub(DatabaseAdapter, {
      select: () => Promise.reject(new DatabaseUnavailableError('It is away.')),
    });
    await using app = await createTestApp({ rebind: (c) => c.rebind(DatabaseAdapter).toConstantValue(database) });

    expect((await app.fetch('/users')).status).toBe(503);
  });

  test('a mock cache sees what the model stores', async () => {
    const entries = new Map<string, Json>();
    const cache = stub(Cacheable, {
      get: async (key) => entries.get(key),
      set: async (key, value) => void entries.set(key, value),
      delete: async (key) => entries.delete(key),
      clear: async () => entries.clear(),
    });
    await using app = await createTestApp({ rebind: (c) => c.rebind(Cacheable).toConstantValue(cache) });
    const user = await app.container.get(UserModel).insert(susan);
    await app.fetch(`/api/users/${user.id}`);

    expect(app.container.get(Cacheable)).toBe(cache);
    expect(JSON.stringify([...entries.values()])).toContain(JSON.stringify(user));
  });

  test('a mock UserModel leaves the controller to be tested alone', async () => {
    const users = stub(UserModel, { fetchById: async (id) => ({ id, ...susan, version: 3 }) });
    await using app = await createTestApp({ rebind: (c) => c.rebind(UserModel).toConstantValue(users) });
    const response = await app.fetch('/api/users/7');

    expect(response.headers.get('etag')).toBe('"3"');
    expect(await response.json()).toMatchObject({ id: 7, fname: 'Susan' });
  });

  test('a mock AccessCheck signs a user in', async () => {
    const signIn = stub(AccessCheck, {
      allows(ctx) {
        ctx.state.user = 'ida';
        return true;
      },
    });
    const whoAmI = ({ user }: CurrentRequest) => new Paragraph(`Signed in as ${user}`);
    await using app = await createTestApp({
      rebind(container) {
        container.rebind(AccessCheck).toConstantValue(signIn);
        container.bind(Renderable).toResolvedValue(whoAmI, [CurrentRequest]);
      },
    });

    expect(await (await app.fetch('/users')).text()).toContain('Signed in as ida');
  });

  test('a mock Renderable appears on the page', async () => {
    const banner = stub(Renderable, { render: () => '<p>Staging</p>' });
    await using app = await createTestApp({ rebind: (c) => c.rebind(Renderable).toConstantValue(banner) });
    const response = await app.fetch('/users');

    expect(await response.text()).toContain('<footer><p>Staging</p></footer>');
  });
});

describe.concurrent('isolate: one class, with no application', () => {
  test('each dependency is a stub', async () => {
    const { unit, dependency } = await isolate(UserModel);
    vi.spyOn(dependency(DatabaseAdapter), 'insert').mockResolvedValue(7);
    const invalidate = vi.spyOn(dependency(CacheHandler), 'invalidate').mockResolvedValue();

    expect(await unit.insert(susan)).toMatchObject({ id: 7, ...susan });
    expect(invalidate).toHaveBeenCalledOnce();
  });

  test('what the test binds is real', async () => {
    const { unit } = await isolate(FormGenerator, (container) => container.bind(ElementFactory).toSelf());

    expect(unit.createForm([{ type: 'submit', label: 'Go' }]).getFormCode()).toContain('Go</button>');
  });
});

// These open the demo as it is shipped, because `override` refuses a service that middleware of your own holds.
describe.concurrent('override: in a running application, for a while', () => {
  test('the database goes away, and comes back with its rows', async () => {
    await using app = await createTestApp({ project });
    const { id } = await app.container.get(UserModel).insert(susan);
    const away = stub(DatabaseAdapter, { select: () => Promise.reject(new DatabaseUnavailableError('It is away.')) });
    {
      await using _swap = await override(app.container, DatabaseAdapter, away);
      expect((await app.fetch(`/api/users/${id}`)).status).toBe(503);
    }
    expect((await app.fetch(`/api/users/${id}`)).status).toBe(200);
  });

  test('a singleton is built anew from the mock, and the original comes back', async () => {
    await using app = await createTestApp({ project });
    const original = app.container.get(CacheHandler);
    const cache = new MemoryCache();

    const swap = await override(app.container, Cacheable, cache);
    await app.container.get(CacheHandler).set('greeting', 'Hello');
    expect(await cache.get('greeting')).toBe('Hello');

    await swap.restore();
    expect(app.container.get(CacheHandler)).toBe(original);
  });
});

// The container only calls constructors and setters. A test can do that itself.
describe.concurrent('by hand, with no container', () => {
  test('UserModel takes what it needs in its constructor', async () => {
    const database = new MemoryAdapter();
    const users = new UserModel(database, new CacheHandler(new MemoryCache()));
    const { id } = await users.insert(susan);
    const select = vi.spyOn(database, 'select');

    expect(await users.fetchById(id)).toMatchObject(susan);
    expect(await users.fetchById(id)).toMatchObject(susan);
    expect(select).toHaveBeenCalledOnce();
  });

  test('FormGenerator takes what it needs through setters', () => {
    const form = new FormGenerator();
    form.elementFactory = new ElementFactory();
    form.theme = { wrap: (element) => ({ render: () => `<p>${element.render()}</p>` }) };

    expect(form.createForm([{ type: 'submit', label: 'Go' }]).getFormCode()).toContain(
      '<p><button type="submit">Go</button></p>',
    );
  });
});
