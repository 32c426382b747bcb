import { createRequire } from 'node:module';
import { isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { getClassMetadata } from '@inversifyjs/core';
import { decorate, injectFromBase, type Newable, preDestroy } from 'inversify';
import { StartError } from '../contracts/start-error.js';
import { messageOf } from '../../kit/src/for-application.js';

interface Expectation<T> {
  setting: string;
  accepted: string;
  contract: string;
  methods: readonly (keyof T & string)[];
}

/** Imports a user's own back end. The compiler has not checked it, so this checks that it has the methods. */
export async function importBackend<T>(location: string, expected: Expectation<T>): Promise<Newable<T>> {
  const { setting, accepted, contract, methods } = expected;
  const fault = (problem: string, options?: ErrorOptions): Error => new StartError(`${setting}: ${problem}`, options);

  const url = locate(location);
  const sought = isAbsolute(location) ? 'file' : 'installed package';
  if (!url) throw fault(`there is no ${sought} ${location}. It takes ${accepted}.`);
  const exports = (await import(url).catch((cause: unknown) => {
    throw fault(`${location} failed to load: ${messageOf(cause)}`, { cause });
  })) as { default?: { default?: unknown } };

  const Backend = exports.default?.default ?? exports.default; // CommonJS that was compiled from ESM nests it
  if (!isClass<T>(Backend))
    throw fault(`${location} has no class as its default export. Export one that implements ${contract}.`);

  const prototype = Backend.prototype as Record<string, unknown>;
  const missing = methods.filter((method) => typeof prototype[method] !== 'function');
  if (missing.length > 0)
    throw fault(`${Backend.name} in ${location} lacks the method ${missing.join(', ')} of ${contract}.`);

  // Plain JavaScript has no decorators, so a subclass takes over those of its base, and close counts as @preDestroy.
  if (!hasTokens(Backend)) {
    if (Backend.length > 0) throw fault(`each constructor argument of ${Backend.name} needs @inject(…).`);
    if (hasTokens(Object.getPrototypeOf(Backend) as Newable)) decorate(injectFromBase(), Backend);
  }
  if (typeof prototype.close === 'function' && getClassMetadata(Backend).lifecycle.preDestroyMethodNames.size === 0)
    decorate(preDestroy(), Backend, 'close');
  return Backend;
}

function hasTokens(Backend: Newable): boolean {
  try {
    return getClassMetadata(Backend).constructorArguments.length > 0;
  } catch {
    return false; // it throws for an argument that has none
  }
}

/** A package is looked for from the working directory first, then from here. */
function locate(location: string): string | undefined {
  try {
    return pathToFileURL(createRequire(resolve('package.json')).resolve(location)).href;
  } catch {
    try {
      return isAbsolute(location) ? undefined : import.meta.resolve(location);
    } catch {
      return undefined;
    }
  }
}

const isClass = <T>(value: unknown): value is Newable<T> =>
  typeof value === 'function' && value.prototype !== undefined;
