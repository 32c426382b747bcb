import type { ServiceIdentifier } from 'inversify';
import { constantOf } from '../inversify/binding-record.js';
import type { Binding } from '../inversify/internals.js';
import { nameOf } from '../names.js';

/** A message for each constant that is a mock which Inversify would take for a promise. */
export function falsePromisesAmong(bindings: Binding[]): string[] {
  const mocks = bindings.filter((binding) => binding.kind === 'constant' && isFalsePromise(constantOf(binding)));
  return mocks.map(({ token }) => messageFor(token));
}

export function refuseFalsePromises(bindings: Binding[]): void {
  const [message] = falsePromisesAmong(bindings);
  if (message) throw new TypeError(message);
}

export function refuseFalsePromise(token: ServiceIdentifier, value: unknown): void {
  if (isFalsePromise(value)) throw new TypeError(messageFor(token));
}

/** Some mocks have a method of every name, and so one called `then`. A real promise, of any library, does not. */
function isFalsePromise(value: unknown): boolean {
  try {
    return ['then', 'aNameThatNoPromiseHas'].every((name) => typeof Reflect.get(Object(value), name) === 'function');
  } catch {
    return false; // a strict object throws for a name that it lacks
  }
}

const messageFor = (token: ServiceIdentifier): string =>
  `The mock of ${nameOf(token)} has a method of every name, \`then\` too. So Inversify takes it for a promise, ` +
  'and would wait for ever. Use stub(), or hide that method: ' +
  "new Proxy(mock, { get: (target, name) => (name === 'then' ? undefined : target[name]) })";
