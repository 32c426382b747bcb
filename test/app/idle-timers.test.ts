import { postConstruct } from 'inversify';
import { afterEach, expect, test, vi } from 'vitest';
import { inject, ScopeRunner } from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';
import * as demo from '../support/demo-project.js';

afterEach(() => vi.restoreAllMocks());

class Job {}

class RunsJobs {
  constructor(@inject(ScopeRunner) readonly scopes) {}
}

class ListsJobs {
  static resolves = [Job];
}

class Opens {
  @postConstruct() async open() {}
}

async function warningsOf(Timer, extraRoots = []) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  warn.mockClear();
  const app = await createDefaultApp({
    project: { ...demo, extraRoots },
    rebind(container) {
      container.bind(Job).toSelf();
      container.bind(Timer).toSelf().inSingletonScope();
      container.bind('Starter').toDynamicValue((context) => context.get(Timer));
    },
  });
  await app.close();
  return warn.mock.calls.flat();
}

test.for([RunsJobs, ListsJobs])('the start warns of $name until it is in extraRoots', async (Timer) => {
  expect(await warningsOf(Timer)).toEqual([
    expect.stringMatching(`WARNING: ${Timer.name} will never start.*extraRoots`),
  ]);
  expect(await warningsOf(Timer, [Timer])).toEqual([]);
});

test('there is no warning for a timer that a root fetches unseen, or for an unused service that is no timer', async () => {
  expect(await warningsOf(RunsJobs, ['Starter'])).toEqual([]);
  expect(await warningsOf(Opens)).toEqual([]);
});

test('a job that starts other jobs is no timer', async () => {
  const warn = vi.spyOn(console, 'warn');
  await using _app = await createDefaultApp({ rebind: (container) => container.bind(RunsJobs).toSelf() });
  expect(warn).not.toHaveBeenCalled();
});
