import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { AccessCheck, CurrentRequest, inject, Logger, Middleware, Renderable, WiringError } from 'plugboard';
import { check } from 'plugboard/wiring';
import { withActions } from '../../support/actions.js';
import { createDefaultApp } from '../../support/default-app.js';

const echo = withActions(CurrentRequest, {
  who: async (request, ctx) => sleep(Number(ctx.query.wait ?? 0), request),
  fail: (request) => Promise.reject(new Error(`in request ${request.id}`)),
});
const who = async (app, headers = {}, wait = 0) =>
  (await (await app.fetch(`/api/do/who?wait=${wait}`, { headers })).json()).result;

class NameInHeader {
  async allows(ctx) {
    ctx.state.user = ctx.get('x-name');
    await sleep(ctx.state.user.length % 5);
    return true;
  }
}

afterEach(() => vi.restoreAllMocks());

test('the user is admin with the password, and nobody with none or outside a request', async () => {
  await using open = await createDefaultApp({ rebind: echo });
  await using locked = await createDefaultApp({ rebind: echo, settings: { ADMIN_PASSWORD: 'sesame' } });

  expect(await who(open)).toEqual({ id: expect.stringMatching(/^[\da-f-]{36}$/) });
  expect(await who(locked, { authorization: 'Bearer sesame' })).toMatchObject({ user: 'admin' });
  expect(locked.container.get(CurrentRequest)).toEqual({ id: expect.any(String), user: undefined });
});

test('concurrent requests never mix', async () => {
  await using app = await createDefaultApp({
    rebind: (container) => [echo(container), container.rebind(AccessCheck).to(NameInHeader)],
  });
  const names = Array.from({ length: 50 }, (_, index) => 'x'.repeat(index + 1));
  const seen = await Promise.all(names.map((name, index) => who(app, { 'x-name': name }, index % 7)));

  expect(seen.map(({ user }) => user)).toEqual(names);
  expect(new Set(seen.map(({ id }) => id)).size).toBe(50);
});

test('its id is that of the log and of a 500', async () => {
  const logger = { info: vi.fn(), warn() {}, error: vi.fn() };
  await using app = await createDefaultApp({
    rebind: (container) => [echo(container), container.rebind(Logger).toConstantValue(logger)],
  });
  const { requestId } = await (await app.fetch('/api/do/fail')).json();

  expect(logger.error.mock.calls[0][0]).toMatchObject({ requestId, stack: expect.stringContaining(requestId) });
  expect(logger.info.mock.calls[0][0]).toMatchObject({ requestId });
});

test('an element of an error page is given the request too', async () => {
  const greeting = (request) => ({ render: () => `Signed in as ${request.user}` });
  await using app = await createDefaultApp({
    rebind(container) {
      container.rebind(AccessCheck).to(NameInHeader);
      container.bind(Renderable).toResolvedValue(greeting, [CurrentRequest]);
    },
  });
  expect(await (await app.fetch('/nowhere', { headers: { 'x-name': 'ida' } })).text()).toContain('Signed in as ida');
});

class Curious {
  constructor(@inject(CurrentRequest) request) {
    this.request = request;
  }
}

test.each([
  [
    'a singleton',
    (container) => container.bind(Renderable).to(Curious).inSingletonScope(),
    'Bind Renderable in request',
  ],
  ['the guard', (container) => container.rebind(AccessCheck).to(Curious), 'Read the request from `ctx`'],
  [
    'middleware',
    (container) => container.bind(Middleware).toResolvedValue(vi.fn(), [CurrentRequest]),
    'Read the request from `ctx`',
  ],
])('%s that asks for it stops the start, with a cure that works', async (_, rebind, cure) => {
  const error = await createDefaultApp({ rebind }).catch((error) => error);

  expect(error).toBeInstanceOf(WiringError);
  expect(error.faults).toMatchObject([{ kind: 'captive', message: expect.stringContaining(cure) }]);
});

test('middleware that asks for another request-scoped service is a captive fault, of which the start warns', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await using app = await createDefaultApp({
    rebind(container) {
      container
        .bind('Basket')
        .toResolvedValue(() => [])
        .inRequestScope();
      container.bind(Middleware).toResolvedValue(() => (_ctx, next) => next(), ['Basket']);
    },
  });

  expect(check(app.container, app.roots)).toMatchObject([{ kind: 'captive' }]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/WARNING.*Captive dependency: .*Basket/s)]]);
});

test.for([
  ['from-the-proxy', /^from-the-proxy$/],
  ['', /^[\da-f-]{36}$/],
])('when middleware sets the id %j, the request has %s', async ([given, id]) => {
  const setId = (ctx, next) => ((ctx.state.requestId = given), next());
  await using app = await createDefaultApp({ rebind: (c) => [echo(c), c.bind(Middleware).toConstantValue(setId)] });
  expect((await who(app)).id).toMatch(id);
});
