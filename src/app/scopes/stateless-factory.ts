import type { Binding } from '@inversifyjs/core';

const STRINGS_COMMENTS_AND_SPACE = /(['"`])(\\.|(?!\1)[^\\\n])*\1|\/\/.*|\/\*[^]*?\*\/|\s/g;

// These patterns read source from which all that has been removed.
/** An arrow, a function or a method. It has no default parameter, because `(context, seen = [])` keeps state. */
const OUTER = String.raw`(async)?(\([^()=]*\)=>|[\w$]+=>|[\w$]+\([^()=]*\)(?=\{))`;
/** A default value may hold a call, as in `(at = Date.now())`. */
const PARAMETERS = String.raw`\(([^()]|\([^()]*\))*\)`;
/** Nothing may follow a `function`: `function () {…}()` is a call, and gives something else. */
const INNER = String.raw`(async)?((${PARAMETERS}|[\w$]+)=>.*|function[\w$]*${PARAMETERS}\{.*\};?)`;
const ONLY_RETURNS_A_FUNCTION = new RegExp(String.raw`^${OUTER}(${INNER}|\{return${INNER}\})$`);

/**
 * True for `toFactory((context) => (…) => …)`. The outer function only returns the inner one, so it is safe to call it
 * again for each request. An outer function that does more may keep a counter or a pool, and must run only once.
 */
export function isStatelessFactory(binding: Binding): boolean {
  if (binding.type !== 'Factory' || binding.onActivation || binding.onDeactivation) return false;
  return ONLY_RETURNS_A_FUNCTION.test(String(binding.factory).replace(STRINGS_COMMENTS_AND_SPACE, ''));
}
