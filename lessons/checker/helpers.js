// What several checks share.
import { mock } from 'node:test';
import { Container } from 'inversify';
import { Environment } from 'plugboard';
import { check } from 'plugboard/wiring';
import { must } from './wrong-answer.js';

/** Every book costs 20 here, so a check can tell it from the shop's real database. */
export const testDatabase = { netPrice: async () => 20 };

/** A mailer that keeps each mail in `sent`, as "address: text". */
export function recordingMailer() {
  const sent = [];
  return { sent, send: async (to, text) => void sent.push(`${to}: ${text}`) };
}

/** Gives the list of what any instance of the class sends from now on. */
export function recordMailsOf(mailerClass) {
  const { sent, send } = recordingMailer();
  mock.method(mailerClass.prototype, 'send', send);
  return sent;
}

export async function configuredContainer(configure, settings = {}) {
  const container = new Container();
  const environment = new Environment(settings);
  container.bind(Environment).toConstantValue(environment);
  await configure(container, {}, environment);
  return container;
}

/** Runs the wiring check first, because its messages say more than Inversify's. */
export function resolve(container, token) {
  const [fault] = check(container, [token]);
  must(!fault, fault?.message);
  return container.getAsync(token);
}

/** Gives what `run` throws, or `undefined`. */
export async function errorOf(run) {
  try {
    await run();
  } catch (error) {
    return error ?? new Error('It threw no reason.');
  }
}

export const show = (value) => JSON.stringify(value) ?? 'undefined';
