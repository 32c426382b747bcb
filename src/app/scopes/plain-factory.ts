// Inversify makes a `toFactory` function once, with one context, so it could serve only one request. It has no option
// for this. But the plain form `(context) => (…) => …` keeps no state, so it is safe to make one for each request.
import { isPromise } from 'node:util/types';
import type { Binding, FactoryBinding } from '@inversifyjs/core';
import type { Factory, ResolutionContext } from 'inversify';
import type { PluginContext } from '../../../kit/src/for-application.js';

export type AnyFactory = FactoryBinding<Factory<unknown>>;

const STRINGS_COMMENTS_AND_SPACE = /(['"`])(\\.|(?!\1)[^\\\n])*\1|\/\/.*|\/\*[^]*?\*\/|\s/g;
/** What Istanbul adds to count calls, as under `jest --coverage`. */
const COVERAGE_COUNTERS = /cov_\w+\(\)\.\w(\[\d+\])+\+\+[;,]/g;

// These patterns read source from which all that has been removed.
/** An arrow, a function or a method. It has no default parameter, because `(context, seen = [])` keeps state. */
const OUTER = String.raw`(async)?(\([^()=]*\)=>|[\w$]+=>|[\w$]+\([^()=]*\)(?=\{))`;
/** A default value may hold a call, as in `(at = Date.now())`. */
const PARAMETERS = String.raw`\(([^()]|\(([^()]|\([^()]*\))*\))*\)`;
/** Nothing may follow a `function`: `function () {…}()` is a call, and gives something else. */
const INNER = String.raw`(async)?((${PARAMETERS}|[\w$]+)=>.*|function[\w$]*${PARAMETERS}\{.*\};?)`;
const ONLY_RETURNS_A_FUNCTION = new RegExp(String.raw`^${OUTER}(${INNER}|\{return${INNER}\})$`);

/** An outer function that does more may keep a counter or a pool, and must run only once. So must a handler. */
export function isPlainFactory(binding: Binding, inversify: PluginContext): binding is AnyFactory {
  if (binding.type !== 'Factory' || binding.scope !== 'Singleton') return false;
  const { onActivation, onDeactivation, serviceIdentifier: token } = binding;
  const ofContainer = [inversify.activationService.get(token), inversify.deactivationService.get(token)];
  if (onActivation || onDeactivation || ofContainer.some((handlers = []) => [...handlers].length > 0)) return false;
  const source = String(binding.factory).replace(STRINGS_COMMENTS_AND_SPACE, '').replace(COVERAGE_COUNTERS, '');
  return ONLY_RETURNS_A_FUNCTION.test(source);
}

/**
 * From now on, the binding makes its function once for each context. If that is asynchronous, and `canWait` says that
 * the caller cannot wait for it, the caller gets the one that was made for `shared`.
 */
export function makeOnceForEachContext(binding: AnyFactory, shared: ResolutionContext, canWait: () => boolean): void {
  const make = binding.factory;
  const made = new WeakMap<ResolutionContext, unknown>();
  function madeFor(context: ResolutionContext): unknown {
    if (made.has(context)) return made.get(context);
    const factory = make(context);
    if (isPromise(factory)) void factory.then((ready) => made.set(context, ready));
    made.set(context, factory);
    return factory;
  }
  madeFor(shared);

  function factory(context: ResolutionContext): unknown {
    const own = madeFor(context);
    return isPromise(own) && !canWait() ? madeFor(shared) : own;
  }
  Object.assign(binding, { scope: 'Transient', factory });
}
