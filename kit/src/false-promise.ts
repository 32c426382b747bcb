import type { ServiceIdentifier } from 'inversify';
import { constantOf } from './binding-record.js';
import { isObject } from './closers.js';
import { type AnyContainer, Registry } from './internals.js';
import { nameOf } from './names.js';

/** Throws if one of the container's constants is a mock that Inversify would take for a promise. */
export function refuseFalsePromises(container: AnyContainer): void {
  for (const binding of new Registry(container).visible()) {
    if (binding.kind === 'constant') refuseFalsePromise(binding.token, constantOf(binding));
  }
}

/** Some mocks have a method of every name, and so one called `then`. A real promise, of any library, does not. */
export function refuseFalsePromise(token: ServiceIdentifier, value: unknown): void {
  const has = (name: string): boolean => isObject(value) && typeof Reflect.get(value, name) === 'function';
  if (!has('then') || !has('aNameThatNoPromiseHas')) return;
  throw new TypeError(
    `The mock of ${nameOf(token)} has a method of every name, \`then\` too. So Inversify takes it for a promise, ` +
      'and would wait for ever. Use stub(), or hide that method: ' +
      "new Proxy(mock, { get: (target, name) => (name === 'then' ? undefined : target[name]) })",
  );
}
