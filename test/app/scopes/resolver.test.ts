import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { Container } from 'inversify';
import { afterEach, expect, test, vi } from 'vitest';
import {
  AccessCheck,
  CurrentRequest,
  HttpError,
  inject,
  Middleware,
  Renderable,
  Route,
  route,
  ScopeRunner,
} from 'plugboard';
import { createDefaultApp } from '../../support/default-app.js';

afterEach(() => vi.restoreAllMocks());

const as = (user) => ({ describe: () => ({ id: `id of ${user}`, user }) });
const SHARED = /^CurrentRequest .*serves all requests.*toResolvedValue/;
const refused = expect.stringMatching(SHARED);

async function turns(count) {
  for (let turn = 0; turn < count; turn++) await nextTurn();
}

/** Calls everyone's callback from the async context of whoever came first, as a pool or a batching loader does. */
function batcher() {
  const waiting = [];
  const flush = () => waiting.splice(0).forEach((callback) => callback());
  return (ask) =>
    new Promise((resolve, reject) => {
      waiting.push(() => {
        try {
          resolve(ask());
        } catch (error) {
          reject(error);
        }
      });
      if (waiting.length === 1) setImmediate(flush);
      if (waiting.length === 3) flush();
    });
}

/** Each way is a token. It gives the request's session, or a function that does. */
function bindWays(container) {
  const batched = batcher();
  const session = (context) => context.getAsync('Session');
  class BySetter {
    @inject('Session') session;
    constructor(@inject('Slow') slow) {
      this.slow = slow;
    }
  }
  container.bind('Slow').toResolvedValue(() => turns(2));
  container.bind(BySetter).toSelf();

  container.bind('alias').toService('Session');
  container.bind('late setter').toResolvedValue(({ session }) => session, [BySetter]);
  container.bind('dynamic value').toDynamicValue(({ getAsync }) => getAsync('Session'));
  container.bind('list').toDynamicValue(async (context) => (await context.getAllAsync('Session'))[0]);
  container.bind('the container').toDynamicValue(() => container.getAsync('Session'));
  container.bind('after an await').toDynamicValue((context) => turns(1).then(() => session(context)));
  container.bind('callback').toDynamicValue((context) => batched(() => session(context)));
  container.bind('factory').toFactory((context) => () => session(context));
  container.bind('asynchronous factory').toFactory(async (context) => () => session(context));
  container.bind('factory, in a callback').toFactory(function (context) {
    return async () => batched(() => session(context));
  });
  container
    .bind('late activation')
    .toResolvedValue(() => turns(1))
    .onActivation((context) => batched(() => session(context)));
  container.bind('container hook').toResolvedValue(() => turns(1));
  container.onActivation('container hook', session);

  container
    .bind('singleton')
    .toDynamicValue((context) => () => session(context))
    .inSingletonScope();
  container
    .bind('below a singleton')
    .toResolvedValue((ask) => ask, ['Asker'])
    .inSingletonScope();
  container.bind('Asker').toDynamicValue((context) => turns(1).then(() => () => session(context)));
  container.bind('factory with state').toFactory((context) => {
    const own = batcher();
    return () => own(() => session(context));
  });
}

const OWN = [
  'Session',
  'alias',
  'late setter',
  'dynamic value',
  'list',
  'the container',
  'after an await',
  'callback',
  'factory',
  'asynchronous factory',
  'factory, in a callback',
  'late activation',
  'container hook',
];
const UNKNOWABLE = ['singleton', 'below a singleton', 'factory with state'];

const someRuns = fc.array(
  fc.record({
    kind: fc.constantFrom('job', 'failing job', 'request', 'error page'),
    startsAfter: fc.nat(3),
    opensIn: fc.nat(3),
    steps: fc.array(fc.record({ way: fc.constantFrom(...OWN, ...UNKNOWABLE), wait: fc.nat(2) }), { minLength: 1 }),
  }),
  { minLength: 2, maxLength: 6 },
);

test('in overlapping runs, every way of asking gives the one session of that run, or an error', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {}); // one of the ways gets a warning
  const property = fc.asyncProperty(someRuns, async (plans) => {
    const runs = plans.map((plan) => ({ ...plan, sessions: [], answers: [], context: undefined }));
    function open({ user }) {
      const session = { user, closings: 0, [Symbol.dispose]: () => session.closings++ };
      const run = runs[user];
      run?.sessions.push(session);
      return run?.opensIn ? turns(run.opensIn).then(() => session) : session;
    }
    async function work(context, run) {
      run.context = context;
      const ask = async ({ way, wait }) => {
        await turns(wait);
        const given = await context.getAsync(way);
        const session = await (typeof given === 'function' ? given() : given);
        return session.closings > 0 ? 'closed too early' : session;
      };
      run.answers = await Promise.all(run.steps.map((step) => ask(step).catch((error) => error.message)));
      if (run.kind === 'failing job' || run.kind === 'error page') throw new HttpError(404, 'Not here.');
    }
    class Controller {
      constructor(@inject('Context') readonly context) {}
      act = (ctx) => work(this.context, runs[ctx.state.user]).then(() => void (ctx.body = 'done'));
    }
    const app = await createDefaultApp({
      settings: { INSPECTOR: 'off' },
      rebind(container) {
        bindWays(container);
        container.bind('Session').toResolvedValue(open, [CurrentRequest]).inRequestScope();
        container.bind('Context').toDynamicValue((context) => context);
        container.bind(Renderable).toResolvedValue(({ user }) => ({ render: () => `for ${user}.` }), ['Session']);
        container.bind(Controller).toSelf();
        container.bind(Route).toConstantValue(route('GET', '/act', Controller, 'act'));
        container.rebind(AccessCheck).toConstantValue({ allows: (ctx) => ((ctx.state.user = ctx.query.user), true) });
      },
    });
    const scopes = app.container.get(ScopeRunner);
    async function start(run, user) {
      await turns(run.startsAfter);
      if (run.kind.endsWith('job'))
        return scopes.run('Context', (context) => work(context, run), as(String(user))).catch(() => {});
      const text = await (await app.fetch(`/act?user=${user}`)).text();
      expect(text).toContain(run.kind === 'request' ? 'done' : `for ${user}.`);
    }
    await Promise.all(runs.map(start)).finally(app.close);

    for (const [user, { kind, steps, answers, sessions, context }] of runs.entries()) {
      const hasSession = kind === 'error page' || steps.some(({ way }) => OWN.includes(way));
      expect(sessions).toMatchObject(hasSession ? [{ user: String(user), closings: 1 }] : []);
      expect(answers).toEqual(steps.map(({ way }) => (OWN.includes(way) ? sessions[0] : refused)));
      expect(await context.getAsync('Session')).toMatchObject({ user: String(user), closings: 0 }); // after its end
    }
  });
  await fc.assert(property, { seed: 29, numRuns: 40 });
});

async function withBindings(rebind) {
  const app = await createDefaultApp({ rebind });
  const run = (token, work, user = 'ada') => app.container.get(ScopeRunner).run(token, work, as(user));
  return Object.assign(app, { run });
}

test('a context that is kept still gives singletons and transients when its request has ended', async () => {
  await using app = await withBindings((container) => {
    container.bind('Context').toDynamicValue((context) => context);
    container.bind('List').toResolvedValue(() => []);
    container.bind('Name').toConstantValue('named').whenNamed('one');
  });
  const context = await app.run('Context', (context) => context);

  expect([context.get('List'), context.get('Name', { name: 'one' })]).toEqual([[], 'named']);
  expect([context.get('Nothing', { optional: true }), context.getAll('Nothing')]).toEqual([undefined, []]);
  expect(() => context.get('Nothing')).toThrow('No bindings found');
});

test.for([
  ['nothing to close', {}, []],
  ['something to close', { [Symbol.dispose]() {} }, [[expect.stringMatching(/Audit .*never closed.*ScopeRunner/)]]],
])("after the answer, a factory builds a service with %s for that request's user", async ([, members, warnings]) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await using app = await withBindings((container) => {
    container
      .bind('Audit')
      .toResolvedValue(({ user }) => Object.assign({ user }, members), [CurrentRequest])
      .inRequestScope();
    container.bind('Audits').toFactory((context) => () => context.get('Audit'));
  });
  const keep = (make) => ({ make, inTime: make() });
  const [ada, bob] = [await app.run('Audits', keep, 'ada'), await app.run('Audits', keep, 'bob')];

  const late = await app.run('Audits', () => [ada.make(), bob.make()], 'eve');
  expect(late.map(({ user }) => user)).toEqual(['ada', 'bob']);
  expect(late[0]).not.toBe(ada.inTime);
  expect(warn.mock.calls).toEqual(warnings);
});

test.for(['onActivation', 'onDeactivation'])(
  "the container's %s handler for a plain factory runs once",
  async (hook) => {
    const handler = vi.fn((...given) => given.at(-1));
    const app = await withBindings((container) => {
      container.bind('Make').toFactory(() => () => 'made');
      container[hook]('Make', handler);
    });
    for (const user of ['ada', 'bob']) expect(await app.run('Make', (make) => make(), user)).toBe('made');
    app.container.get('Make');
    await app.close();

    expect(handler).toHaveBeenCalledOnce();
  },
);

test('once an asynchronous factory is made, `get` gives it, in a request and outside', async () => {
  await using app = await withBindings((container) => {
    container.bind('Make').toFactory(async () => () => 'made');
    container.bind('Context').toDynamicValue((context) => context);
  });
  await app.run('Make', () => {});

  expect(app.container.get('Make')()).toBe('made');
  expect(await app.container.getAsync('Make')).toBe(app.container.get('Make'));
  expect(await app.run('Context', (context) => context.get('Make')())).toBe('made');
});

test('many plain factories cost the plans once, and a request reads no plan again', async () => {
  const tokens = Array.from({ length: 50 }, (_, index) => `Make${index}`);
  await using app = await withBindings((container) => {
    for (const token of tokens) container.bind(token).toFactory(() => () => token);
    container.bind('All').toResolvedValue((...factories) => factories.map((make) => make()), tokens);
  });
  const planning = vi.spyOn(app.container, 'inspectCurrentPlan');

  for (let run = 0; run < 3; run++) expect(await app.run('All', (made) => made)).toEqual(tokens);
  expect(planning).toHaveBeenCalledTimes(2);
});

test('a factory that keeps state is made once, and a service that it gets is new each time, with one warning', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await using app = await withBindings((container) => {
    container
      .bind('Basket')
      .toResolvedValue(() => [])
      .inRequestScope();
    container.bind('Factory').toFactory((context) => {
      let count = 0;
      return () => ({ count: ++count, basket: context.get('Basket') });
    });
  });
  const [first, second] = [await app.run('Factory', (make) => make()), await app.run('Factory', (make) => make())];

  expect([first.count, second.count]).toEqual([1, 2]);
  expect(second.basket).not.toBe(first.basket);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('this Basket belongs to no request')]]);
});

test('middleware that keeps its context is refused the request', async () => {
  const tell = (context) => (ctx) => {
    ctx.body = 'refused';
    expect(() => context.get(CurrentRequest)).toThrow(SHARED);
  };
  await using app = await withBindings((container) => container.bind(Middleware).toDynamicValue(tell));

  expect(await (await app.fetch('/')).text()).toBe('refused');
});

test('a factory works outside any request too, and that does not spoil it for a request', async () => {
  await using app = await withBindings((container) =>
    container.bind('Who').toFactory((context) => () => context.get(CurrentRequest).user),
  );

  expect(app.container.get('Who')()).toBe(undefined);
  expect(await app.run('Who', (who) => who())).toBe('ada');
  expect(app.container.get('Who')()).toBe(undefined);
});

test("after an await, the container itself gives nobody's request, and warns", async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await using app = await withBindings((container) =>
    container.bind('Late').toDynamicValue(() => nextTurn().then(() => container.get(CurrentRequest))),
  );

  expect(await app.run('Late', ({ user }) => user)).toBe(undefined);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('taken from the container itself')]]);
});

test.each([
  ['the container itself', (container) => container],
  ['a child container', (parent) => new Container({ parent })],
])('before an await, %s gives the request that is being built, and warns once', async (_, choose) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await using app = await withBindings((container) => {
    container.bind('Early').toDynamicValue(() => choose(container).get(CurrentRequest));
    container.bind('Harmless').toDynamicValue(() => choose(container).get(AccessCheck));
  });
  await app.run('Harmless', () => {});
  expect(warn).not.toHaveBeenCalled();

  for (const name of ['ada', 'bob']) expect(await app.run('Early', ({ user }) => user, name)).toBe(name);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('taken from the container itself')]]);
});

test('what is bound or rebound after the start is used, and closed', async () => {
  const close = vi.fn();
  await using app = await withBindings((container) => {
    container.bind('Part').toConstantValue('old');
    container.bind('Whole').toResolvedValue((part) => part, ['Part']);
  });
  expect(await app.run('Whole', (part) => part)).toBe('old');
  app.container
    .rebind('Part')
    .toResolvedValue(({ user }) => ({ user, [Symbol.dispose]: close }), [CurrentRequest])
    .inRequestScope();

  expect(await app.run('Whole', ({ user }) => user)).toBe('ada');
  expect(close).toHaveBeenCalledOnce();
});

test('a cycle, a singleton that fails to open, and `get` of an async service each give their own error', async () => {
  await using app = await withBindings(() => {});
  const { container } = app;
  container.bind('Hen').toResolvedValue(() => 1, ['Egg']);
  container.bind('Egg').toResolvedValue(() => 1, ['Hen']);
  container
    .bind('Broken')
    .toResolvedValue(() => Promise.reject(new Error('cannot open')))
    .inSingletonScope();
  container.bind('Async').toResolvedValue(async () => 1);
  container.bind('Impatient').toDynamicValue((context) => context.get('Async'));

  await expect(app.run('Hen', () => {})).rejects.toThrow('Circular dependency');
  await expect(app.run('Broken', () => {})).rejects.toThrow('cannot open');
  await expect(app.run('Impatient', () => {})).rejects.toThrow(/asynchronous service.*Async/);
});
