import { instance, mock as mockito } from 'ts-mockito';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  Cacheable,
  CacheHandler,
  CurrentRequest,
  DatabaseAdapter,
  DatabaseUnavailableError,
  inject,
  Logger,
  MemoryCache,
  Route,
  route,
  Settings,
} from 'plugboard';
import { gadgetsTable, stub } from 'plugboard/testing';
import { createDefaultApp } from '../support/default-app.js';

class Counter {
  constructor(@inject(DatabaseAdapter) database) {
    this.database = database;
  }
  async count(ctx) {
    ctx.body = { count: await this.database.count(gadgetsTable) };
  }
}

/** Gives the status, and what the test app printed. */
async function countWith(token, mock, settings) {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  await using app = await createDefaultApp({
    settings,
    rebind(container) {
      container.rebind(token).toConstantValue(mock);
      container.bind(Counter).toSelf();
      container.bind(Route).toConstantValue(route('GET', '/count', Counter, 'count'));
    },
  });
  return [(await app.fetch('/count')).status, printed.mock.calls.flat().join(' ')];
}

test("a property that a stub of one of Plugboard's tokens leaves out is undefined", () => {
  expect(stub(CurrentRequest, { id: 'r' }).user).toBeUndefined();
  expect(stub(Settings, { cacheTtl: 1 }).adminPassword).toBeUndefined();
  expect(stub(Route, { path: '/' }).openapi).toBeUndefined();
  expect(stub(Logger, {}).isLevelEnabled).toBeUndefined();
  expect(() => stub(Logger, {}).info()).toThrow('The stub of Logger has no method info.');
});

test('a stub of a class token is an instance of its class', () => {
  expect(stub(CacheHandler, {})).toBeInstanceOf(CacheHandler);
});

test('a stub of a class serves in a test app whose inspector traces that class', async () => {
  const settings = { INSPECTOR: 'on', DATABASE_URL: 'memory:' };
  expect(await countWith(CacheHandler, stub(CacheHandler, {}), settings)).toEqual([200, '']);
});

test.each([
  ['a stub', stub(DatabaseAdapter, {}), 'The stub of DatabaseAdapter has no method count'],
  ['a plain object', {}, 'this.database.count is not a function'],
])('a 500 in a test app prints the method that %s lacks, and where it was called', async (_, mock, cause) => {
  const [status, printed] = await countWith(DatabaseAdapter, mock);

  expect([status, printed]).toEqual([500, expect.stringContaining(cause)]);
  expect(printed).toMatch(/at Counter.count .*stub.test.ts/);
});

test('a mock cache that lacks a method fails no request, and the method is printed', async () => {
  const cache = stub(Cacheable, {});
  expect(await countWith(Cacheable, cache, { DATABASE_URL: 'memory:' })).toEqual([
    200,
    expect.stringContaining('no method clear'),
  ]);
});

test('a mock logger that lacks a method fails no request, and the method is printed', async () => {
  expect(await countWith(Logger, stub(Logger, { error() {} }), { DATABASE_URL: 'memory:' })).toEqual([
    200,
    expect.stringContaining('The stub of Logger has no method info'),
  ]);
});

test('a logger that lacks warn does not keep the cache from recovering, and the method is printed', async () => {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const cache = new MemoryCache();
  vi.spyOn(cache, 'get').mockRejectedValueOnce(new Error('Away.'));
  const handler = new CacheHandler(cache, undefined, stub(Logger, {}));

  expect(await handler.remember('subject', 'key', async () => 'loaded')).toBe('loaded');
  await expect.poll(() => printed.mock.calls.join()).toMatch(/no method warn.*The cache is back/s);
  await handler.remember('subject', 'key', async () => 'cached');
  expect(await handler.remember('subject', 'key', async () => 'loaded again')).toBe('cached');
});

test('a staged outage prints nothing', async () => {
  const database = stub(DatabaseAdapter, { count: () => Promise.reject(new DatabaseUnavailableError('Away.')) });
  expect(await countWith(DatabaseAdapter, database)).toEqual([503, '']);
});

test('a test that expects a 500 can ask for silence', async () => {
  expect(await countWith(DatabaseAdapter, {}, { LOG_LEVEL: 'silent' })).toEqual([500, '']);
});

test('a mock that answers every name stops the start with its token, and does not hang it', async () => {
  const rebind = (container) => void container.rebind(DatabaseAdapter).toConstantValue(instance(mockito()));
  await expect(createDefaultApp({ rebind })).rejects.toThrow(/The mock of DatabaseAdapter .* `then`/);
});
