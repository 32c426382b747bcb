import { afterEach, expect, test, vi } from 'vitest';
import {
  Cacheable,
  DatabaseAdapter,
  FileCache,
  Layout,
  MemoryAdapter,
  MemoryCache,
  PasswordCheck,
  Renderable,
  Route,
  TypeOrmAdapter,
} from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';
import { MapCache } from '../support/map-cache.js';

afterEach(() => vi.restoreAllMocks());

async function warningsOf(rebind) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await using app = await createDefaultApp({ settings: { LOG_LEVEL: 'silent' }, rebind });
  expect((await app.fetch('/livez')).status).toBe(200);
  return warn.mock.calls.flat();
}

class Plain extends Layout {
  wrap = () => 'a page';
}

class Passing extends Layout {
  constructor() {
    super([], []);
  }
}

test.each([
  ['a subclass that is given nothing', (c) => c.rebind(Layout).to(Plain), /Plain.*@injectFromBase\(\)/s],
  ['a binding that no route reaches', (c) => c.bind('Job').toResolvedValue(vi.fn(), ['Mailer']), /Job → Mailer/],
  ['an alias to nothing among several', (c) => c.bind(Renderable).toService('Banner'), /Renderable → Banner/],
])('the start warns of %s at any log level, and goes on', async (_, rebind, fault) => {
  expect(await warningsOf(rebind)).toEqual([expect.stringMatching(fault)]);
});

test.each([
  ['the application as it is', undefined],
  ['a subclass that passes the arguments itself', (c) => c.rebind(Layout).to(Passing)],
])('the start has no warning for %s', async (_, rebind) => {
  expect(await warningsOf(rebind)).toEqual([]);
});

const mock = (token) => (container) => container.rebind(token).toConstantValue(new MapCache());

test.each([
  ['the class of the adapter', TypeOrmAdapter, /the class TypeOrmAdapter.*rebind the token DatabaseAdapter\./],
  ['the class of the cache', MemoryCache, /the class MemoryCache.*rebind the token Cacheable\./],
  ['the class of another cache', FileCache, /the class FileCache.*rebind the token Cacheable\./],
  ['the class of the access check', PasswordCheck, /the class PasswordCheck.*rebind the token AccessCheck\./],
  ['a string', 'Cacheable', /token named Cacheable.*Another token has the same name/],
  ["a symbol with a class's name", Symbol.for('UserModel'), /token named UserModel.*Another token has the same name/],
])('the start warns of a mock that is bound to %s, which nothing asks for', async (_, token, warning) => {
  expect(await warningsOf(mock(token))).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ['an alias', (binding) => binding.toService(MemoryCache)],
  ['a dynamic value', (binding) => binding.toDynamicValue((context) => context.get(MemoryCache))],
])('a mock that is bound to a class gets no warning if %s leads to it', async (_, bind) => {
  expect(await warningsOf((c) => (mock(MemoryCache)(c), bind(c.rebind(Cacheable))))).toEqual([]);
});

test('a route that lacks a dependency gets the message of the wiring check', async () => {
  await expect(warningsOf((c) => c.bind(Route).toResolvedValue(vi.fn(), ['Prefix']))).rejects.toThrow(
    'Missing binding: Route → Prefix',
  );
});

test('a constant that answers every name, or none, does not stop the start if nothing needs it', async () => {
  const strict = new Proxy({}, { get: () => JSON.parse('{') });
  const warnings = await warningsOf((container) => {
    container.bind('Strict').toConstantValue(strict);
    container.bind('Remote').toConstantValue(new Proxy({}, { get: () => () => {} }));
  });
  expect(warnings).toEqual([]);
});

test.for([Cacheable, DatabaseAdapter])(
  'a condition on %o that needs a parent does not stop the start',
  async (token) => {
    const hasNamedParent = (request) => request.getAncestor().serviceIdentifier !== undefined; // throws for a root
    const type = token === Cacheable ? MemoryCache : MemoryAdapter;
    await using app = await createDefaultApp({
      rebind: (container) => container.rebind(token).to(type).inSingletonScope().when(hasNamedParent),
    });

    expect((await app.fetch('/api/users')).status).toBe(200);
  },
);
