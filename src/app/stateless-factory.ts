import type { Binding } from '@inversifyjs/core';

const COMMENTS_AND_SPACE = /\/\/.*|\/\*[^]*?\*\/|\s/g;
/** How a function begins, once spaces are removed: `async(a,b)=>`, `a=>` or `function name(a)`. */
const FUNCTION_HEAD = String.raw`(async)?(\([^()]*\)=>|[\w$]+=>|function[\w$]*\([^()]*\)(?=\{))`;
const ONLY_RETURNS_A_FUNCTION = new RegExp(String.raw`^${FUNCTION_HEAD}(\{return)?${FUNCTION_HEAD}`);

/**
 * True for `toFactory((context) => (…) => …)`. The outer function only returns the inner one, so it is safe to call it
 * again for each request. An outer function that does more may keep a counter or a pool, and must run only once.
 */
export function isStatelessFactory(binding: Binding): boolean {
  if (binding.type !== 'Factory' || binding.onActivation || binding.onDeactivation) return false;
  return ONLY_RETURNS_A_FUNCTION.test(String(binding.factory).replace(COMMENTS_AND_SPACE, ''));
}
