import type { ServiceIdentifier } from 'inversify';
import { closeInstances, closingsOf, runAll } from './close-instances.js';
import { reachable } from '../graph/reachable.js';
import { Registry, type AnyContainer, type Binding } from '../inversify/internals.js';
import type { Root } from '../graph/root.js';
import { walk, type Walk } from '../graph/walk.js';

interface Overrides {
  /** Whether one of them has replaced the token's service, or has built it anew. */
  affect(token: ServiceIdentifier): boolean;
  endAll(): Promise<void>;
}

/** The overrides of each container that has any. */
export const overridesOf = new WeakMap<AnyContainer, Overrides>();

/**
 * Closes every singleton that this container has built, each once and before those it depends on.
 * Goes on past one that throws, and then throws an AggregateError.
 */
export async function dispose(container: AnyContainer, roots: readonly Root[] = []): Promise<void> {
  const registry = new Registry(container);
  await disposeAll(walk(registry, roots, registry.own()));
}

/** `dispose`, for a container whose bindings have all been walked already. */
export async function disposeAll(wiring: Walk): Promise<void> {
  const { container } = wiring.registry;
  const overrides = overridesOf.get(container);
  if (!overrides) return close(ownOf(wiring), wiring);
  // An override keeps the original singletons out of sight. So it must end first, or they would stay open.
  overridesOf.delete(container);
  await runAll([() => overrides.endAll(), () => dispose(container)]);
}

/** Closes only the singletons that depend on `token`, directly or not. A later `dispose` closes the rest. */
export function disposeDependents(wiring: Walk, token: ServiceIdentifier): Promise<void> {
  const starts = wiring.nodes.filter(({ binding }) => binding.token === token);
  const dependents = new Set([...reachable(starts, (node) => node.dependents).keys()].map((node) => node.binding));
  const closing = ownOf(wiring).filter((binding) => dependents.has(binding));
  return close(closing, wiring);
}

/**
 * Removes the token's bindings at once, and returns the function that closes what they had built. Unlike
 * `rebindAsync`, this lets the caller bind a replacement before any other code runs.
 */
export function detach(container: AnyContainer, token: ServiceIdentifier): () => Promise<void> {
  const registry = new Registry(container);
  const detached = registry.own().filter((binding) => binding.token === token);
  const wiring = walk(registry, [], detached);
  registry.remove(token);
  return () => close(detached, wiring);
}

/** The container's own bindings, without a parent's. */
const ownOf = ({ extras }: Walk): Binding[] => extras.filter((binding) => !binding.inherited);

async function close(bindings: Binding[], wiring: Walk): Promise<void> {
  await closeInstances(bindings, await instancesOf(bindings), wiring, closingsOf(wiring.registry.container));
}

/** Waits for singletons that are still opening, which may build others. One that failed to open has nothing to close. */
async function instancesOf(bindings: Binding[]): Promise<Map<Binding, unknown>> {
  const instances = new Map<Binding, unknown>();
  const unseen = new Set(bindings);
  for (;;) {
    const built = [...unseen].filter((binding) => binding.built());
    if (built.length === 0) return instances;
    const results = await Promise.allSettled(built.map((binding) => binding.built()?.value));
    built.forEach((binding, index) => {
      unseen.delete(binding);
      if (results[index]?.status === 'fulfilled') instances.set(binding, results[index].value);
    });
  }
}
