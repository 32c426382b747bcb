import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { postConstruct, preDestroy } from 'inversify';
import { expect, test } from 'vitest';
import { CurrentRequest, DatabaseAdapter, inject, ScopeRunner } from 'plugboard';
import { gadgetsTable } from 'plugboard/testing';
import { createDefaultApp } from '../support/default-app.js';
import { gadgetShop } from '../support/gadget-shop.js';

class Tally {
  closed = false;
  [Symbol.dispose]() {
    this.closed = true;
  }
}

class Job {
  constructor(@inject(Tally) tally, @inject(CurrentRequest) request, @inject(DatabaseAdapter) database) {
    Object.assign(this, { tally, request, database });
  }
}

function withJob(container) {
  gadgetShop(container);
  container.bind(Tally).toSelf().inRequestScope();
  container.bind(Job).toSelf();
}

test('each run has its own request-scoped services, which are closed when it ends or throws', async () => {
  await using app = await createDefaultApp({ rebind: withJob });
  const scopes = app.container.get(ScopeRunner);
  const first = await scopes.run(Job, async ({ tally, request }) => {
    await sleep(5);
    return { tally, request, closedMeanwhile: tally.closed };
  });
  const second = await scopes.run(Job, (job) => Promise.reject(job)).catch((job) => job);

  expect(first).toMatchObject({ closedMeanwhile: false, tally: { closed: true }, request: { user: undefined } });
  expect(second.tally).not.toBe(first.tally);
  expect(second.tally.closed).toBe(true);
  expect(second.request.id).not.toBe(first.request.id);
});

test('a job may say who it works for', async () => {
  await using app = await createDefaultApp({ rebind: withJob });
  const request = { id: 'nightly', user: 'scheduler' };

  expect(await app.container.get(ScopeRunner).run(Job, (job) => job.request, { describe: () => request })).toBe(
    request,
  );
});

test('closing stops what starts jobs, waits for the job in flight, and only then closes the database', async () => {
  const events = [];
  const stopping = new AbortController();
  class Scheduler {
    constructor(@inject(ScopeRunner) scopes) {
      this.scopes = scopes;
    }
    @postConstruct()
    start() {
      void this.scopes.run(Job, async ({ database }) => {
        if (!stopping.signal.aborted) await once(stopping.signal, 'abort');
        await sleep(30);
        events.push(`counted ${await database.count(gadgetsTable)}`);
      });
    }
    @preDestroy()
    stop() {
      events.push('scheduler stopped');
      stopping.abort();
    }
  }
  const app = await createDefaultApp({
    rebind(container) {
      withJob(container);
      container.bind(Scheduler).toSelf().inSingletonScope();
      container.onDeactivation(DatabaseAdapter, () => void events.push('database closed'));
    },
  });
  const { scopes } = app.container.get(Scheduler);
  await app.close();

  expect(events).toEqual(['scheduler stopped', 'counted 0', 'database closed']);
  await expect(scopes.run(Job, () => {})).rejects.toThrow('The app is closed');
});
