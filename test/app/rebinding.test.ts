// Each token that docs/library.md says may be rebound is rebound here, and the running server must obey.
import { readFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import Koa from 'koa';
import { DataSource } from 'typeorm';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import * as plugboard from 'plugboard';
import { stub } from 'plugboard/testing';
import { withActions } from '../support/actions.js';
import { createDefaultApp } from '../support/default-app.js';
import { MapCache } from '../support/map-cache.js';

const { html, route } = plugboard;
const susan = { id: 7, fname: 'Rebound', lname: '', email: 'susan@example.com', version: 1 };
const shows = (path, text) => async (app) => (await (await app.fetch(path)).text()).includes(text);
const answers = (path, status) => async (app) => (await app.fetch(path)).status === status;
const startSettings = () => plugboard.parseSettings({ PORT: 0, LOG_LEVEL: 'silent', DATABASE_URL: 'sqlite::memory:' });

class Hello {
  show(ctx) {
    ctx.body = 'rebound';
  }
}

/** For each token: what to bind, how to see that it is in use, and any binding that is needed to see it. */
const CASES = {
  Cacheable: {
    make: () => new MapCache(),
    obeys: async (app, cache) => (await app.fetch('/api/users')).ok && cache.exists('stamp:users'),
  },
  DatabaseAdapter: {
    make: () => stub(plugboard.DatabaseAdapter, { select: async () => [susan] }),
    obeys: shows('/api/users/7', 'Rebound'),
  },
  Renderable: { make: () => new plugboard.Div('rebound'), obeys: shows('/users', '<footer><div>rebound</div>') },
  Route: {
    make: () => route('GET', '/users', Hello, 'show'),
    also: (container) => container.bind(Hello).toSelf(),
    obeys: shows('/users', 'rebound'),
  },
  NavLink: { make: () => ({ label: 'Rebound', href: '/x' }), obeys: shows('/users', '<a href="/x">Rebound</a>') },
  Middleware: { make: () => (ctx) => (ctx.status = 418), obeys: answers('/users', 418) },
  ReadinessCheck: { make: () => () => Promise.reject(new Error('no')), obeys: answers('/readyz', 503) },
  AccessCheck: { make: () => ({ allows: () => false }), obeys: answers('/users', 401) },
  FormTheme: {
    make: () => ({ wrap: () => html`<p>rebound</p>` }),
    obeys: shows('/users/create', '<p>rebound</p>'),
  },
  ElementType: {
    make: () => ({
      type: 'submit',
      element: class extends plugboard.Div {
        render = () => 'rebound';
      },
    }),
    obeys: shows('/users/create', 'rebound'),
  },
  Settings: { make: () => ({ ...startSettings(), adminPassword: 'sesame' }), obeys: answers('/users', 401) },
  Environment: {
    make: () => new plugboard.Environment({ COLOUR: 'rebound' }),
    also: withActions(plugboard.Environment, { read: (own) => own.read(z.object({ COLOUR: z.string() })) }),
    obeys: shows('/api/do/read', 'rebound'),
  },
  Logger: {
    make: () => ({ info: vi.fn(), warn: vi.fn(), error: vi.fn() }),
    obeys: async (app, { info }) =>
      (await app.fetch('/users')).ok && vi.waitUntil(() => info.mock.calls.length > 0, 30_000),
  },
  CurrentRequest: {
    make: () => ({ id: '1', user: 'rebound' }),
    also: withActions(plugboard.CurrentRequest, { who: ({ user }) => user }),
    obeys: shows('/api/do/who', 'rebound'),
  },
  ScopeRunner: {
    make: () => ({ run: async () => 'rebound' }),
    also: (container) =>
      container
        .bind(plugboard.Middleware)
        .toResolvedValue((scopes) => async (ctx) => (ctx.body = await scopes.run()), [plugboard.ScopeRunner]),
    obeys: shows('/users', 'rebound'),
  },
  OrmConfig: {
    make: () => ({ ...plugboard.ormConfig(startSettings()), name: 'rebound' }),
    also: withActions(DataSource, { name: ({ options }) => options.name }),
    obeys: shows('/api/do/name', 'rebound'),
  },
  DataSource: {
    token: DataSource,
    make: () => stub(DataSource, { query: async () => 'rebound' }),
    also: withActions(DataSource, { ask: (source) => source.query('SELECT 1') }),
    obeys: shows('/api/do/ask', 'rebound'),
  },
  Koa: { token: Koa, make: () => new Koa().use((ctx) => (ctx.status = 418)), obeys: answers('/users', 418) },

  // The classes that are their own tokens.
  UserModel: {
    make: () => stub(plugboard.UserModel, { fetchById: async () => susan }),
    obeys: shows('/api/users/7', 'Rebound'),
  },
  CacheHandler: {
    make: () => stub(plugboard.CacheHandler, { remember: async () => susan }),
    obeys: shows('/api/users/7', 'Rebound'),
  },
  Layout: { make: () => stub(plugboard.Layout, { wrap: () => 'rebound' }), obeys: shows('/users', 'rebound') },
  PageCache: {
    make: () => Object.assign(new plugboard.PageCache(), { render: () => 'rebound' }),
    obeys: shows('/wiring/plugins', 'rebound'),
  },
  FormGenerator: {
    make: () =>
      Object.assign(new plugboard.FormGenerator(), {
        elementFactory: new plugboard.ElementFactory([]),
        render: () => 'rebound',
      }),
    obeys: shows('/users/create', 'rebound'),
  },
  ElementFactory: {
    make: () => new plugboard.ElementFactory([CASES.ElementType.make()]),
    obeys: shows('/users/create', 'rebound'),
  },
};

afterEach(() => vi.restoreAllMocks());

test('the cases, and the type test, cover every token of the manual', () => {
  const [section] = /^## Tokens\n.*?^## /ms.exec(readFileSync('docs/library.md', 'utf8'));
  const tokens = section.match(/(?<=^\| `)\w+/gm);
  expect(tokens.length).toBeGreaterThan(10);
  expect(Object.keys(CASES)).toEqual(expect.arrayContaining(tokens));
  const typeTest = readFileSync('test/fixtures/types/own-classes.ts', 'utf8');
  expect(typeTest.match(/\w+(?=\)\.to)/g)).toEqual(expect.arrayContaining(tokens));
});

test("a layout that extends nothing of Plugboard's wraps the pages, and the error pages too", async () => {
  class ShopLayout {
    wrap = ({ title }) => `Shop: ${title}`;
  }
  await using app = await createDefaultApp({
    rebind: (container) => container.rebind(plugboard.Layout).to(ShopLayout),
  });

  for (const path of ['/users', '/users/7', '/nowhere'])
    expect(await (await app.fetch(path)).text()).toMatch(/^Shop: /);
});

const later = (service) => () => nextTurn().then(() => service);

describe.for([
  ['a constant', (binding, service) => binding.toConstantValue(service)],
  [
    'a singleton that opens asynchronously',
    (binding, service) => binding.toResolvedValue(later(service)).inSingletonScope(),
  ],
  ['a transient that opens asynchronously', (binding, service) => binding.toResolvedValue(later(service))],
])('rebound to %s', ([, bind]) => {
  test.for(Object.entries(CASES))(
    '%s is obeyed',
    async ([name, { token = Reflect.get(plugboard, name), make, also, obeys }]) => {
      const warn = vi.spyOn(console, 'warn');
      const service = make();
      await using app = await createDefaultApp({
        rebind(container) {
          bind(container.rebind(token), service);
          also?.(container);
        },
      });

      expect(await obeys(app, service)).toBe(true);
      expect(warn).not.toHaveBeenCalled();
    },
  );
});
