import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { postConstruct, preDestroy } from 'inversify';
import { afterEach, expect, test, vi } from 'vitest';
import {
  AccessCheck,
  CurrentRequest,
  DatabaseUnavailableError,
  HttpError,
  inject,
  Logger,
  Renderable,
  Route,
  route,
  ScopeRunner,
} from 'plugboard';
import { withActions } from '../../support/actions.js';
import { createDefaultApp } from '../../support/default-app.js';

afterEach(() => vi.restoreAllMocks());

/** An app whose one controller holds a request-scoped unit of work, and does `action` with it. */
async function withUnitOfWork(action, rebind = (_container) => {}) {
  const events = [];
  class UnitOfWork {
    @preDestroy()
    async close() {
      await sleep(5);
      events.push('closed');
    }
  }
  class Work {
    constructor(@inject(UnitOfWork) first, @inject(UnitOfWork) second) {
      expect(first).toBe(second);
    }
    act = (ctx) => action(ctx, events);
  }
  const app = await createDefaultApp({
    rebind(container) {
      container.bind(UnitOfWork).toSelf().inRequestScope();
      container.bind(Work).toSelf();
      container.bind(Route).toConstantValue(route('GET', '/work', Work, 'act'));
      container.rebind(Logger).toConstantValue({ info() {}, warn() {}, error() {} });
      rebind(container);
    },
  });
  expect(events.splice(0)).toEqual(['closed']); // the start builds each controller once
  return { app, events };
}

test.each([
  ['an answer', 200, (ctx) => void (ctx.body = 'done')],
  ['an error', 500, () => Promise.reject(new Error('failed'))],
])('a request-scoped service is closed once, after %s', async (_, status, action) => {
  const { app, events } = await withUnitOfWork(action);
  expect((await app.fetch('/work')).status).toBe(status);
  await expect.poll(() => events).toEqual(['closed']);
  await app.close();

  expect(events).toEqual(['closed']);
});

test('it stays open until a streamed answer has ended, and a shutdown waits for its closing', async () => {
  const stream = new PassThrough();
  const { app, events } = await withUnitOfWork((ctx) => void (ctx.body = stream));
  stream.write('first ');
  const response = await app.fetch('/work');
  await sleep(30);
  expect(events).toEqual([]);

  stream.end('last');
  expect(await response.text()).toBe('first last');
  await app.close();
  expect(events).toEqual(['closed']);
});

test.each([
  [
    'while the action runs',
    async (ctx, events) => (await once(ctx.res, 'close'), await sleep(20), events.push('acted')),
  ],
  ['in the middle of a stream', (ctx, events) => ((ctx.body = new PassThrough()), events.push('acted'))],
])('when the client goes away %s, it is closed, but not before the action ends', async (_, action) => {
  const leaving = new AbortController();
  const { app, events } = await withUnitOfWork((ctx, events) => {
    setImmediate(() => leaving.abort());
    return action(ctx, events);
  });
  await expect(app.fetch('/work', { signal: leaving.signal })).rejects.toThrow('abort');

  await expect.poll(() => events).toEqual(['acted', 'closed']);
  await app.close();
});

test("what an error page's own elements were given is closed too", async () => {
  const close = vi.fn();
  await using app = await createDefaultApp({
    rebind: (container) =>
      container
        .bind(Renderable)
        .toResolvedValue(async () => ({ render: () => 'Opened late', [Symbol.dispose]: close }))
        .inRequestScope(),
  });
  close.mockClear();

  expect(await (await app.fetch('/nowhere')).text()).toContain('Opened late');
  await expect.poll(() => close.mock.calls.length).toBe(1);
});

test('services close before those they depend on; a failure is logged, and a singleton stays open', async () => {
  const closed = [];
  const logger = { info() {}, warn() {}, error: vi.fn() };
  const service = (name) => () => ({
    async [Symbol.asyncDispose]() {
      closed.push(name);
      if (name === 'Transaction') throw new Error('cannot roll back');
    },
  });
  await using app = await createDefaultApp({
    rebind(container) {
      container.rebind(Logger).toConstantValue(logger);
      container.bind('Pool').toResolvedValue(service('Pool')).inSingletonScope();
      const perRequest = (token, make, needs) => container.bind(token).toResolvedValue(make, needs).inRequestScope();
      perRequest('SamePool', (pool) => pool, ['Pool']);
      perRequest('Connection', service('Connection'), ['SamePool']);
      perRequest('SameConnection', (connection) => connection, ['Connection']);
      perRequest('Transaction', service('Transaction'), ['SameConnection', CurrentRequest]);
      withActions('Transaction', { id: (_, ctx) => ctx.state.requestId })(container);
    },
  });
  closed.length = 0;
  const { result: requestId } = await (await app.fetch('/api/do/id')).json();

  await expect.poll(() => closed).toEqual(['Transaction', 'Connection']);
  expect(logger.error.mock.lastCall[0]).toEqual({
    requestId,
    service: 'Transaction',
    stack: expect.stringContaining('cannot roll back'),
  });
});

test('when one service fails to open, the others are closed, also one that was still opening', async () => {
  const closed = [];
  let broken = false;
  const opening = (name, ms) => () => sleep(ms, { [Symbol.dispose]: () => closed.push(name) });
  await using app = await createDefaultApp({
    rebind(container) {
      container.rebind(Logger).toConstantValue({ info() {}, warn() {}, error() {} });
      container.bind('Quick').toResolvedValue(opening('Quick', 0)).inRequestScope();
      container.bind('Slow').toResolvedValue(opening('Slow', 80)).inRequestScope();
      container.bind('Flaky').toResolvedValue(() => sleep(20).then(() => broken && Promise.reject(new Error('no'))));
      container.bind('All').toResolvedValue(() => ({}), ['Quick', 'Slow', 'Flaky']);
      withActions('All', { it: () => 1 })(container);
    },
  });
  [broken, closed.length] = [true, 0];

  expect((await app.fetch('/api/do/it')).status).toBe(500);
  await expect.poll(() => closed.toSorted()).toEqual(['Quick', 'Slow']);
});

test.each(['inTransientScope', 'inRequestScope'])(
  'a service %s may open asynchronously, and overlapping requests each see their own CurrentRequest',
  async (scope) => {
    class Session {
      // A setter is injected only once the constructor's arguments are ready, when other requests have begun.
      @inject(CurrentRequest) request;
      constructor(@inject('Connection') connection) {
        this.connection = connection;
      }
      @postConstruct()
      async open() {
        this.user = await sleep(this.request.user?.length ?? 0, this.request.user);
      }
    }
    const nameInHeader = { allows: (ctx) => ((ctx.state.user = ctx.get('x-name')), true) };
    const connect = ({ user }) => sleep(30 - (user?.length ?? 0), user);
    await using app = await createDefaultApp({
      rebind(container) {
        container.rebind(AccessCheck).toConstantValue(nameInHeader);
        container.bind('Connection').toResolvedValue(connect, [CurrentRequest])[scope]();
        container.bind(Session).toSelf()[scope]();
        withActions(Session, { who: ({ connection, user }) => [connection, user] })(container);
      },
    });
    const names = Array.from({ length: 20 }, (_, index) => 'x'.repeat(index + 1));
    const who = async (name) => (await (await app.fetch('/api/do/who', { headers: { 'x-name': name } })).json()).result;

    expect(await Promise.all(names.map(who))).toEqual(names.map((name) => [name, name]));
  },
);

test.each(['a property', '@postConstruct', 'onActivation', 'nothing'])(
  'a plain request-scoped class is closed when its building waits for %s',
  async (waitsFor) => {
    const closed = vi.fn();
    class Lock {
      [Symbol.dispose] = closed;
      open = () => sleep(1);
    }
    if (waitsFor === '@postConstruct') postConstruct()(Lock.prototype, 'open');
    class Holder {
      constructor(@inject('Slow') slow) {
        this.slow = slow;
      }
    }
    if (waitsFor === 'a property') inject(Lock)(Holder.prototype, 'lock');
    else inject(Lock)(Holder, undefined, 1);
    await using app = await createDefaultApp({
      rebind(container) {
        const lock = container.bind(Lock).toSelf().inRequestScope();
        if (waitsFor === 'onActivation') lock.onActivation((_context, built) => sleep(1, built));
        container.bind('Slow').toResolvedValue(() => sleep(1));
        container.bind(Holder).toSelf();
      },
    });

    await app.container.get(ScopeRunner).run(Holder, () => expect(closed).not.toHaveBeenCalled());
    expect(closed).toHaveBeenCalledOnce();
  },
);

test('nothing of a run is kept after its service has failed to open', async () => {
  let request;
  const open = (given) => ((request = new WeakRef(given)), Promise.reject(new Error('cannot open')));
  await using app = await createDefaultApp({
    rebind: (container) => container.bind('Connection').toResolvedValue(open, [CurrentRequest]).inRequestScope(),
  });
  const running = () => app.container.get(ScopeRunner).run('Connection', () => {}, { describe: () => ({ id: '1' }) });
  expect(await running().catch((error) => error.message)).toBe('cannot open');

  setFlagsFromString('--expose-gc');
  await nextTurn();
  runInNewContext('gc')();
  expect(request.deref()).toBe(undefined);
});

test.each([
  ['rejects', 503, () => Promise.reject(new DatabaseUnavailableError('No connection is free.'))],
  [
    'throws',
    403,
    () => {
      throw new HttpError(403, 'No such tenant.');
    },
  ],
])('when a @postConstruct method %s during a request, its error gives the status', async (_, status, fail) => {
  const open = vi.fn();
  class Transaction {
    @postConstruct()
    begin() {
      return open();
    }
  }
  const feature = withActions(Transaction, { work: () => 'done' });
  await using app = await createDefaultApp({
    rebind(container) {
      container.bind(Transaction).toSelf().inRequestScope();
      feature(container);
    },
  });
  open.mockImplementation(fail);

  expect((await app.fetch('/api/do/work')).status).toBe(status);
});
