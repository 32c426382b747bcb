import { decorate, inject } from 'inversify';
import Koa from 'koa';
import session from 'koa-session';
import { AccessCheck, Middleware, NotFoundError } from 'plugboard';
import { expect, onTestFinished, test, vi } from 'vitest';
import { appWithAction, throwing } from '../../support/one-action.js';

const withKoa = (change, options = {}) => ({
  ...options,
  rebind: (container) => change(container.get(Koa), container),
});
const answerFine = (ctx) => (ctx.body = 'fine');

test('the binding is the instance that serves, and each app has its own', async () => {
  const action = vi.fn(answerFine);
  await using app = await appWithAction(action);
  await using other = await appWithAction(action);
  await app.fetch('/try');

  expect(action.mock.calls[0][0].app).toBe(app.container.get(Koa));
  expect(other.container.get(Koa)).not.toBe(app.container.get(Koa));
});

test('an error tracker hears of each error once, with its status and context, and the log still does', async () => {
  const heard = [];
  const actions = {
    fault: throwing({}),
    model: () => Promise.reject(new NotFoundError('No such cat.')),
    sending: (ctx) => (ctx.body = { total: 1n }),
  };
  const track = (koa) => koa.on('error', (error, ctx) => heard.push([ctx.query.do, error.name, error.status]));
  await using app = await appWithAction((ctx) => actions[ctx.query.do](ctx), withKoa(track));
  for (const name of Object.keys(actions)) await app.fetch(`/try?do=${name}`);
  await app.fetch('/nowhere');

  expect(heard).toEqual([
    ['fault', 'Error', undefined],
    ['model', 'NotFoundError', 404],
    ['sending', 'TypeError', undefined],
  ]);
  expect(app.failuresLogged()).toHaveLength(2);
});

test('a listener that throws is reported, and changes no answer', async () => {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const track = (koa) => koa.on('error', throwing({ message: 'the tracker is down' }));
  await using app = await appWithAction((ctx) => ctx.throw(502), withKoa(track));

  expect((await app.fetch('/try')).status).toBe(502);
  expect(printed.mock.calls).toMatchObject([[expect.any(String), { message: 'the tracker is down' }]]);
  expect(app.failuresLogged()).toHaveLength(1);
});

test.each([
  ['answers', (ctx) => (ctx.status = 500)],
  ['throws again', (_, error) => Promise.reject(error)],
])('an error that middleware emits, and then %s, is logged once', async (_, then) => {
  const report = (ctx, next) => next().catch((error) => (ctx.app.emit('error', error, ctx), then(ctx, error)));
  await using app = await appWithAction(throwing({}), { middleware: [report] });

  expect((await app.fetch('/try')).status).toBe(500);
  expect(app.failuresLogged()).toMatchObject([{ status: 500, stack: expect.stringContaining('an internal detail') }]);
});

test("a project's own context.onerror answers in place of ours", async () => {
  function onerror(error) {
    if (!error) return;
    this.app.emit('error', error, this);
    this.res.writeHead(500).end('our own page');
  }
  await using app = await appWithAction(
    throwing({}),
    withKoa((koa) => (koa.context.onerror = onerror)),
  );

  expect(await (await app.fetch('/try')).text()).toBe('our own page');
  expect([app.failuresLogged(), app.requestsLogged()]).toMatchObject([[{ status: 500 }], [{ status: 500 }]]);
});

test('an AccessCheck can read a session that is kept in a cookie', async () => {
  const signIn = (ctx) => (ctx.body = ctx.session.user = 'ada');
  const allows = (ctx) => ctx.method === 'POST' || ctx.session.user === 'ada';
  await using app = await appWithAction(
    signIn,
    withKoa((koa, container) => {
      koa.keys = ['a key for this test'];
      container.bind(Middleware).toResolvedValue((app) => session(app), [Koa]);
      container.rebind(AccessCheck).toConstantValue({ allows });
    }),
  );
  const { headers } = await app.fetch('/try', { method: 'POST' });
  const cookies = headers.getSetCookie().map((line) => line.split(';')[0]);

  expect((await app.fetch('/try')).status).toBe(401);
  expect((await app.fetch('/try', { headers: { cookie: cookies.join('; ') } })).status).toBe(200);
});

test('middleware given to `use` runs after the guard, and is refused once the app has started', async () => {
  const password = 'a password for this test';
  const useIt = withKoa((koa) => koa.use(answerFine), { settings: { ADMIN_PASSWORD: password } });
  await using app = await appWithAction(throwing({}), useIt);

  expect((await app.fetch('/try')).status).toBe(401);
  expect(await (await app.fetch('/try', { headers: { authorization: `Bearer ${password}` } })).text()).toBe('fine');
  expect(() => app.container.get(Koa).use(answerFine)).toThrow('Bind it to Middleware');
});

test('where no route fits, bound middleware can catch the 404, and middleware given to `use` sees it as in Koa', async () => {
  const seen = [];
  const bound = (_, next) => next().catch((error) => (seen.push(`caught ${error.status}`), Promise.reject(error)));
  const used = (ctx, next) => next().then(() => seen.push(`returned ${ctx.status}`));
  await using app = await appWithAction(
    answerFine,
    withKoa((koa) => koa.use(used), { middleware: [bound] }),
  );

  expect(await (await app.fetch('/nowhere')).text()).toContain('There is nothing at this address.');
  expect(seen).toEqual(['caught 404', 'returned 404']);
});

test('a rebound instance serves, with its options, and serves one app only', async () => {
  const koa = new Koa({ asyncLocalStorage: true });
  const rebind = (container) => container.rebind(Koa).toConstantValue(koa);
  await using app = await appWithAction((ctx) => (ctx.body = koa.currentContext.path), { rebind });

  await expect(appWithAction(answerFine, { rebind })).rejects.toThrow('serves an app already');
  expect(await (await app.fetch('/try')).text()).toBe('/try');
});

class AdminServer {
  constructor(readonly koa) {}
}
decorate(inject(Koa), AdminServer, 0);

test.each([
  ['for every class', (binding) => binding],
  ['for one class', (binding) => binding.whenParentIs(AdminServer)],
])('a second instance that a project binds %s stays its own, and is left alone', async (_, constrain) => {
  const own = new Koa();
  await using app = await appWithAction(answerFine, {
    rebind(container) {
      constrain(container.bind(Koa).toConstantValue(own));
      container.bind(AdminServer).toSelf();
    },
  });

  expect(app.container.get(AdminServer).koa).toBe(own);
  expect(own.middleware).toEqual([]);
  expect(await (await app.fetch('/try')).text()).toBe('fine');
});

test('a named instance stands beside ours', async () => {
  const own = new Koa();
  const rebind = (container) => container.bind(Koa).toConstantValue(own).whenNamed('admin');
  await using app = await appWithAction((ctx) => (ctx.body = { ours: ctx.app === app.container.get(Koa) }), { rebind });

  expect(app.container.get(Koa, { name: 'admin' })).toBe(own);
  expect(await (await app.fetch('/try')).json()).toEqual({ ours: true });
});
