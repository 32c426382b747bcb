import { LazyServiceIdentifier, type Newable } from 'inversify';
import type { Binding, Dependency } from '../inversify/internals.js';
import { messageOf } from '../names.js';
import { requestOf, type Root } from './root.js';

/** What a bound class lists in `static resolves`: the tokens that it asks for later, each time in a new scope. */
export function resolvesOf({ type }: Binding): Dependency[] {
  if (!type || !('resolves' in type)) return [];
  try {
    return listOf(type).map((entry) => ({
      ...requestOf(LazyServiceIdentifier.is(entry) ? entry.unwrap() : entry),
      kind: 'resolves',
    }));
  } catch (error) {
    return [{ ...requestOf(Symbol('(resolves)')), kind: 'resolves', error: messageOf(error) }];
  }
}

/** A static method of that name has some other purpose. One token without the brackets counts as a list of one. */
function listOf({ resolves }: Newable & { resolves: unknown }): (Root | LazyServiceIdentifier)[] {
  const isMethod = typeof resolves === 'function' && !resolves.prototype;
  return isMethod ? [] : ([resolves].flat() as Root[]);
}
