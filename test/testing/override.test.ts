import { preDestroy } from 'inversify';
import { describe, expect, test, vi } from 'vitest';
import {
  AccessCheck,
  Cacheable,
  CacheHandler,
  CurrentRequest,
  DatabaseAdapter,
  inject,
  Logger,
  MemoryAdapter,
  MemoryCache,
  Paragraph,
  Renderable,
  ScopeRunner,
  UserModel,
} from 'plugboard';
import { override, stub } from 'plugboard/testing';
import { createDefaultApp } from '../support/default-app.js';
import * as demo from '../support/demo-project.js';

const susan = { fname: 'Susan', lname: 'Norton', email: 'susan@example.com' };
const databaseOf = (fname) => stub(DatabaseAdapter, { select: async () => [{ id: 1, ...susan, fname, version: 1 }] });
const firstName = async (app) => (await (await app.fetch('/api/users/1')).json()).fname;

describe.for(['on', 'off'])('with the inspector %s', (INSPECTOR) => {
  /** Susan is in its database and in its cache. */
  async function openApp(rebind?) {
    const app = await createDefaultApp({ settings: { INSPECTOR }, rebind });
    await app.container.get(UserModel).insert(susan);
    await firstName(app);
    return app;
  }

  test('the cache answers for neither database when the other is in use, in whatever order overrides end', async () => {
    await using app = await openApp();
    const outer = await override(app.container, DatabaseAdapter, databaseOf('Outer'));
    expect(await firstName(app)).toBe('Outer');
    const inner = await override(app.container, DatabaseAdapter, databaseOf('Inner'));
    expect(await firstName(app)).toBe('Inner');

    await outer.restore();
    expect(await firstName(app)).toBe('Inner');
    await inner.restore();
    expect(await firstName(app)).toBe('Susan');
  });

  test.for([
    ['Cacheable', Cacheable, () => new MemoryCache()],
    ['CacheHandler', CacheHandler, () => new CacheHandler(new MemoryCache())],
  ])('a write under an override of %s is seen afterwards, and caching goes on', async ([, token, make]) => {
    await using app = await openApp();
    {
      await using _swap = await override(app.container, token, make());
      const body = JSON.stringify({ ...susan, fname: 'Sue' });
      await app.fetch('/api/users/1', { method: 'PUT', body, headers: { 'content-type': 'application/json' } });
      expect(await firstName(app)).toBe('Sue');
    }
    expect(await firstName(app)).toBe('Sue');
    const select = vi.spyOn(app.container.get(DatabaseAdapter), 'select');
    expect(await firstName(app)).toBe('Sue');
    expect(select).not.toHaveBeenCalled();
  });

  test('a stub of CacheHandler needs no method that the test does not use', async () => {
    await using app = await openApp();
    const handler = stub(CacheHandler, { remember: (_subject, _key, load) => load() });
    await using _handler = await override(app.container, CacheHandler, handler);
    await using _database = await override(app.container, DatabaseAdapter, databaseOf('Mock'));
    expect(await firstName(app)).toBe('Mock');
  });

  test('the cache can be swapped before an override, and during one of the database', async () => {
    await using app = await openApp();
    await app.swapCache('file');
    const [swapped, mock] = [app.container.get(Cacheable), new MemoryCache()];
    {
      await using _swap = await override(app.container, Cacheable, mock);
      await firstName(app);
      expect((await mock.getInfo()).entries).toBeGreaterThan(0);
    }
    expect(app.container.get(Cacheable)).toBe(swapped);
    {
      await using _swap = await override(app.container, DatabaseAdapter, databaseOf('Mock'));
      await app.swapCache('memory');
      expect(await firstName(app)).toBe('Mock');
    }
    expect(await firstName(app)).toBe('Susan');
  });

  test('the cache cannot be swapped while it is overridden, and can be afterwards', async () => {
    await using app = await openApp();
    {
      await using _swap = await override(app.container, Cacheable, new MemoryCache());
      await expect(app.swapCache('file')).rejects.toThrow('An override has replaced the cache');
    }
    await app.swapCache('configured');
    expect(await firstName(app)).toBe('Susan');
  });

  test('a request-scoped service can be overridden', async () => {
    const whoAmI = ({ user }) => new Paragraph(`Signed in as ${user}`);
    await using app = await openApp((c) => c.bind(Renderable).toResolvedValue(whoAmI, [CurrentRequest]));
    const page = async () => (await app.fetch('/users')).text();
    {
      await using _swap = await override(app.container, CurrentRequest, { id: 'test', user: 'ida' });
      expect(await page()).toContain('Signed in as ida');
    }
    expect(await page()).toContain('Signed in as undefined');
  });

  test('what the HTTP layer holds is refused, with the way to replace it', async () => {
    await using app = await openApp();
    for (const token of [Logger, AccessCheck]) {
      const original = app.container.get(token);
      await expect(override(app.container, token, stub(token, {}))).rejects.toThrow(/outlives requests.*rebind/);
      expect(app.container.get(token)).toBe(original);
    }
  });

  test('closing the app during an override closes the originals too, and not the mock', async () => {
    const closed = [];
    class Report {
      // What takes ScopeRunner may start jobs, so a shutdown closes it in an early step of its own.
      constructor(
        @inject(DatabaseAdapter) readonly database,
        @inject(ScopeRunner) readonly scopes,
      ) {}
      @preDestroy() close() {
        closed.push(this.database);
      }
    }
    const rebind = (container) => container.bind(Report).toSelf().inSingletonScope();
    const app = await createDefaultApp({ project: { ...demo, extraRoots: [Report] }, settings: { INSPECTOR }, rebind });
    const { database } = app.container.get(Report);
    const mock = Object.assign(new MemoryAdapter(), { [Symbol.dispose]: vi.fn() });
    await using _swap = await override(app.container, DatabaseAdapter, mock);
    const close = vi.spyOn(database, 'close');
    await app.close();

    expect(closed.map((one) => one === mock)).toEqual([true, false]);
    expect(close).toHaveBeenCalledOnce();
    expect(mock[Symbol.dispose]).not.toHaveBeenCalled();
  });
});
