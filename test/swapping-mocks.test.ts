// How to swap a mock. Each test app has a container of its own, so nothing needs undoing and the tests run together.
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
import { createTestApp, stub } from 'plugboard/testing';

const susan = { fname: 'Susan', lname: 'Norton', email: 'susan@example.com' };

describe.concurrent('through the container', () => {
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
