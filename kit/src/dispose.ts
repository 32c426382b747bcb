import type { ServiceIdentifier } from 'inversify';
import { closersFor, isObject, runClosers } from './closers.js';
import { closingOrder } from './closing-order.js';
import { withDependents } from './dependents.js';
import { Registry, type AnyContainer, type Binding } from './internals.js';
import { messageOf, nameOf } from './names.js';
import type { Root } from './root.js';
import { walk, type Walk } from './walk.js';

/** What each container has begun to close, so that a second call waits for it instead of closing it again. */
const closings = new WeakMap<AnyContainer, WeakMap<object, Promise<unknown>>>();

/**
 * Closes every singleton that this container has built, each once and before those it depends on.
 * Goes on past one that throws, and then throws an AggregateError.
 */
export async function dispose(container: AnyContainer, roots: readonly Root[] = []): Promise<void> {
  const registry = new Registry(container);
  await disposeAll(walk(registry, roots, registry.own()));
}

/** `dispose`, for a container whose bindings have all been walked already. */
export function disposeAll(wiring: Walk): Promise<void> {
  return close(ownOf(wiring), wiring);
}

/** Closes only the singletons that depend on `token`, directly or not. A later `dispose` closes the rest. */
export function disposeDependents(wiring: Walk, token: ServiceIdentifier): Promise<void> {
  const nodes = withDependents(wiring.nodes.filter(({ binding }) => binding.token === token));
  const dependents = new Set([...nodes].map((node) => node.binding));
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

async function close(bindings: Binding[], { registry, nodes }: Walk): Promise<void> {
  const instances = await instancesOf(bindings);
  if ([...instances].every(([binding, instance]) => closersFor(binding, instance).length === 0)) return;
  // Two tokens can hold one object, but two equal numbers or strings are still two services.
  const subjectOf = (binding: Binding): object => {
    const instance = instances.get(binding);
    return isObject(instance) ? instance : binding.record;
  };
  const holders = new Map<object, Binding[]>();
  for (const binding of instances.keys()) {
    holders.set(subjectOf(binding), [...(holders.get(subjectOf(binding)) ?? []), binding]);
  }
  for (const instance of ownedElsewhere(registry, new Set(bindings))) holders.delete(instance);

  const begun = closings.get(registry.container) ?? new WeakMap<object, Promise<unknown>>();
  closings.set(registry.container, begun);
  const errors: Error[] = [];
  const failed: string[] = [];
  for (const subject of closingOrder(bindings, nodes, subjectOf)) {
    const holder = chooseHolder(holders.get(subject) ?? []);
    if (holder && !begun.has(subject)) {
      const name = nameOf(holder.token);
      const closing = runClosers(holder, instances.get(holder)).catch((cause: unknown) => {
        failed.push(name);
        errors.push(new Error(`${name}: ${messageOf(cause)}`, { cause }));
      });
      begun.set(subject, closing);
    }
    if (begun.has(subject)) await begun.get(subject);
  }
  if (errors.length > 0) throw new AggregateError(errors, `Could not close ${failed.join(', ')}`);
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

/** Objects that a parent holds, or that a binding which stays will close in its turn. */
function ownedElsewhere(registry: Registry, closing: Set<Binding>): object[] {
  return registry.all().flatMap((binding) => {
    const instance = binding.built()?.value;
    if (closing.has(binding) || !isObject(instance)) return [];
    return binding.inherited || closersFor(binding, instance).length > 0 ? [instance] : [];
  });
}

/** Of the bindings that hold one object, the one whose way of closing it is used. */
function chooseHolder(holders: Binding[]): Binding | undefined {
  return holders.find((holder) => holder.closers().length > 0) ?? holders.find((holder) => holder.kind !== 'constant');
}
