import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { inject, preDestroy } from 'inversify';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CurrentRequest, Logger, ScopeRunner, UserModel } from 'plugboard';
import { withActions } from '../support/actions.js';
import { createDefaultApp } from '../support/default-app.js';
import * as demo from '../support/demo-project.js';
import { appWithAction } from '../support/one-action.js';

class StarterOfJobs {
  stopped = false;
  constructor(@inject(ScopeRunner) readonly scopes) {}
  @preDestroy()
  stop() {
    this.stopped = true;
  }
}

test('while an open stream delays the shutdown, a timer is stopped already, and no job starts', async () => {
  const stream = new PassThrough();
  stream.write('first');
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {}); // the start warns that it is no root
  onTestFinished(() => warn.mockRestore());
  const app = await appWithAction((ctx) => (ctx.body = stream), {
    rebind: (container) => container.bind(StarterOfJobs).toSelf().inSingletonScope(),
  });
  const timer = app.container.get(StarterOfJobs);
  const response = await app.fetch('/try');
  const job = vi.fn();

  const closing = app.closeWithin(60_000);
  await expect(timer.scopes.run(CurrentRequest, job)).rejects.toThrow('no new job can start');
  await expect.poll(() => timer.stopped).toBe(true);
  stream.end(' last');

  expect([await response.text(), await closing, job.mock.calls]).toEqual(['first last', true, []]);
});

test('a running request keeps the singletons that it uses, and may still start a run of its own', async () => {
  async function finish({ queue, scopes }) {
    void app.close();
    await nextTurn();
    return { stopped: queue.stopped, run: await scopes.run(CurrentRequest, () => 'done') };
  }
  const app = await createDefaultApp({
    rebind(container) {
      container.bind(StarterOfJobs).toSelf().inSingletonScope();
      container.bind('Both').toResolvedValue((queue, scopes) => ({ queue, scopes }), [StarterOfJobs, ScopeRunner]);
      withActions('Both', { finish })(container);
    },
  });
  const queue = app.container.get(StarterOfJobs);

  expect((await (await app.fetch('/api/do/finish')).json()).result).toEqual({ stopped: false, run: 'done' });
  await app.close();
  expect(queue.stopped).toBe(true);
});

test('a job that outlasts its time is logged, and its services are closed before the singletons', async () => {
  const closed = [];
  const service = (name) => () => ({ [Symbol.dispose]: () => closed.push(name) });
  const logger = { info() {}, warn() {}, error: vi.fn() };
  const app = await createDefaultApp({
    rebind(container) {
      container.rebind(Logger).toConstantValue(logger);
      container.bind('Pool').toResolvedValue(service('Pool')).inSingletonScope();
      container.bind('Export').toResolvedValue(service('Export'), ['Pool']).inRequestScope();
    },
  });
  let finish;
  const running = app.container
    .get(ScopeRunner)
    .run('Export', () => new Promise((resolve) => (finish = resolve)), { describe: () => ({ id: 'nightly' }) });

  expect(await app.closeWithin(1)).toBe(false);
  finish();
  await running;
  expect(closed).toEqual(['Export', 'Pool']);
  expect(logger.error.mock.calls).toEqual([
    [{ requestId: 'nightly', service: 'Export' }, 'The shutdown cut off a job'],
  ]);
});

test.for(['no request', 'a request'])('a service that %s uses may run a last job while it closes', async (user) => {
  class Queue {
    flushed;
    constructor(@inject(ScopeRunner) readonly scopes) {}
    @preDestroy()
    async flush() {
      this.flushed = await this.scopes.run(UserModel, (users) => users.fetchAll());
    }
  }
  const app = await createDefaultApp({
    project: { ...demo, extraRoots: [Queue] },
    rebind(container) {
      container.bind(Queue).toSelf().inSingletonScope();
      if (user === 'a request') withActions(Queue, {})(container);
    },
  });
  const queue = app.container.get(Queue);
  await app.close();

  expect(queue.flushed).toEqual({ users: [], next: null });
});
