import type { ServiceIdentifier } from 'inversify';
import type { Binding } from '../inversify/internals.js';
import { nameOf } from '../names.js';

/** Throws if a constant among them is a mock that Inversify would take for a promise. */
export function refuseFalsePromises(bindings: Binding[]): void {
  for (const { token, constant } of bindings) refuseFalsePromise(token, constant);
}

export function refuseFalsePromise(token: ServiceIdentifier, value: unknown): void {
  if (!isFalsePromise(value)) return;
  throw new TypeError(
    `The mock of ${nameOf(token)} has a method of every name, \`then\` too. So Inversify takes it for a promise, ` +
      'and would wait for ever. Use stub(), or hide that method: ' +
      "new Proxy(mock, { get: (target, name) => (name === 'then' ? undefined : target[name]) })",
  );
}

/** Some mocks have a method of every name, and so one called `then`. A real promise, of any library, does not. */
function isFalsePromise(value: unknown): boolean {
  try {
    return ['then', 'aNameThatNoPromiseHas'].every((name) => typeof Reflect.get(Object(value), name) === 'function');
  } catch {
    return false; // a strict object throws for a name that it lacks
  }
}
