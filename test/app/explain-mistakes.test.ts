import { describe, expect, test } from 'vitest';
import { createApp, inject, ScopeRunner } from 'plugboard';
import { createTestApp } from 'plugboard/testing';
import * as demo from '../support/demo-project.js';

class SignUp {
  constructor(readonly mailer) {}
}

class Early {
  constructor(@inject(undefined) readonly mailer) {}
}

class Job {
  constructor(@inject('Mailer') readonly mailer) {}
}

class Timer {
  static resolves = [Job];
  constructor(@inject(ScopeRunner) readonly scopes) {}
}

describe.for(Object.entries({ createApp, createTestApp }))('%s', ([, create]) => {
  const settings = { DATABASE_URL: 'memory:', CACHE_URL: 'memory:', LOG_LEVEL: 'silent' };
  const failureOf = (bindMore, extraRoots = []) => {
    function configure(container, backends) {
      demo.configure(container, backends);
      return bindMore(container);
    }
    return create({ project: { ...demo, configure, extraRoots }, settings }).then(
      (app) => app.close(),
      (error) => error,
    );
  };

  test('names a parameter with no @inject, and leaves out the error of Inversify', async () => {
    const error = await failureOf((container) => container.bind(SignUp).toSelf());
    expect(error.message).toMatch(/^Missing @inject: SignUp has none on parameter 1 of its constructor\.\n {2}Write/);
    expect([error.name, error.cause]).toEqual(['StartError', undefined]);
  });

  test('names the line that binds a class whose import is not ready', async () => {
    const { message } = await failureOf((container) => container.bind('Mailer').to(undefined));
    expect(message).toMatch(/explain-mistakes\.test\.ts:\d+[^]*import each other/);
  });

  test('names the class whose token is undefined', async () => {
    const { message } = await failureOf((container) => container.bind(Early).toSelf(), [Early]);
    expect(message).toContain('The token is undefined in Early, at parameter 1');
  });

  test('refuses a job that is not bound, or lacks a dependency', async () => {
    const unbound = await failureOf((container) => container.bind(Timer).toSelf(), [Timer]);
    const lacking = await failureOf((container) => [Timer, Job].map((type) => container.bind(type).toSelf()), [Timer]);
    expect([unbound, lacking].map(({ faults }) => faults.map(({ path }) => path.join()))).toEqual([
      ['Timer,Job'],
      ['Timer,Job,Mailer'],
    ]);
  });

  test('passes any other error on as it is', async () => {
    const error = new Error('no luck');
    expect(await failureOf(() => Promise.reject(error))).toBe(error);
  });
});
