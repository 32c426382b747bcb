import type { Container, Newable } from 'inversify';
import { check } from '../kit/src/check.js';
import { Registry } from '../kit/src/internals.js';

/**
 * Whether a project's own binding of `type` clashes with the application's, which must then give way. A named one can
 * stand beside it, and one with `whenParentIs` cannot, so only the wiring check can tell.
 */
export function clashes(container: Container, type: Newable): boolean {
  if (new Registry(container).of(type).length < 2) return false;
  return check(container).some(({ kind, path }) => kind === 'ambiguous' && path.at(-1) === type.name);
}
