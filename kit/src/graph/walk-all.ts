import { Registry, type AnyContainer } from '../inversify/internals.js';
import type { Root } from './root.js';
import { walk, type Walk } from './walk.js';

/** Follows the roots, and then every binding that they do not reach. */
export function walkAll(container: AnyContainer, roots: readonly Root[] = []): Walk {
  const registry = new Registry(container);
  return walk(registry, roots, registry.visible());
}

/** The same walk, or a new one if bindings have been added or removed since it was made. */
export function upToDate(earlier: Walk, roots: readonly Root[]): Walk {
  const { registry, extras: walked } = earlier;
  const bindings = registry.visible();
  const isSame = bindings.length === walked.length && bindings.every((binding, index) => binding === walked[index]);
  return isSame ? earlier : walkAll(registry.container, roots);
}
