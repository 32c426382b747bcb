import { isPromise } from 'node:util/types';
import type { ServiceIdentifier } from 'inversify';
import { closeInstances, closingsOf, isObject, runAll } from '../dispose/close-instances.js';
import { overridesOf } from '../dispose/dispose.js';
import { refuseFalsePromise } from '../check/false-promise.js';
import { type AnyContainer, type Binding, Registry } from '../inversify/internals.js';
import type { Choice } from './isolate.js';
import { nameOf } from '../names.js';
import { requestOf } from '../graph/root.js';
import { type Leftovers, Swap } from './swap.js';
import { obstacleTo, planSwap } from './swap-plan.js';

export interface Override extends AsyncDisposable {
  /** Ends the override, as `await using` does. A second call does nothing more. */
  restore(): Promise<void>;
}

/**
 * Swaps a service in a container that is in use. Each singleton that was built from the old service is built anew.
 * When the override ends, those are closed, and the originals come back. They stay open in between.
 */
export type OverrideFunction = <T>(
  container: AnyContainer,
  token: ServiceIdentifier<T>,
  service: NoInfer<T>,
  choice?: Choice,
) => Promise<Override>;

/** The swaps that are in effect in each container, oldest first. */
const swapsOf = new WeakMap<AnyContainer, Swap[]>();
const settled = new WeakSet<Promise<unknown>>();

/** Makes an `override` function. It calls `onChange` when an override starts or ends, before it builds anything. */
export function createOverride(onChange?: (container: AnyContainer) => Promise<void>): OverrideFunction {
  return async (container, token, service, { name, tag } = {}) => {
    refuseFalsePromise(token, service);
    const swap = new Swap(container, requestOf({ token, name, tag }), service);
    for (;;) {
      const plan = planSwap(container, swap.request);
      const obstacle = obstacleTo(plan, swap.request);
      if (obstacle) throw new Error(`Cannot override ${nameOf(token)}: ${obstacle}`);
      const opening = openingAmong([...plan.replaced, ...plan.singletons]);
      if (!opening) break;
      await opening;
    }
    swap.apply();
    swapsOf.set(container, [...activeIn(container), swap]);
    overridesOf.set(container, {
      affect: (asked) => activeIn(container).some(({ changed }) => changed.some((binding) => binding.token === asked)),
      endAll: () => endOverrides(container),
    });

    let ending: Promise<void> | undefined;
    const restore = (): Promise<void> => (ending ??= end(swap, onChange));
    try {
      await onChange?.(container);
      await swap.rebuild();
    } catch (error) {
      await restore().catch(() => {}); // the first error is the one that explains
      throw error;
    }
    return { restore, [Symbol.asyncDispose]: restore };
  };
}

export const override: OverrideFunction = createOverride();

const activeIn = (container: AnyContainer): Swap[] => swapsOf.get(container) ?? [];

function endOverrides(container: AnyContainer): Promise<void> {
  const newestFirst = activeIn(container).toReversed();
  return runAll(newestFirst.map((swap) => () => end(swap)));
}

/** A later swap may have built its singletons from this one's service. So those are undone too, and applied again. */
async function end(swap: Swap, onChange?: (container: AnyContainer) => Promise<void>): Promise<void> {
  const { container } = swap;
  for (;;) {
    const opening = openingAmong(activeIn(container).flatMap(({ changed }) => changed));
    if (!opening) break;
    await opening;
  }
  const active = activeIn(container);
  if (!active.includes(swap)) return; // the container has been closed
  const later = active.slice(active.indexOf(swap) + 1);
  const leftovers = [swap, ...later].toReversed().map((each) => each.undo());
  for (const each of later) each.apply();
  swapsOf.set(container, active.toSpliced(active.indexOf(swap), 1));

  const spared = new Set([swap.service, ...inUse(container)]);
  await runAll([
    ...leftovers.map((each) => () => closeLeftovers(each, spared)),
    () => onChange?.(container),
    ...later.map((each) => () => each.rebuild()),
  ]);
}

function inUse(container: AnyContainer): unknown[] {
  const held = new Registry(container).all().map((binding) => binding.built()?.value);
  return [...held, ...activeIn(container).flatMap(({ service, originals }) => [service, ...originals.values()])];
}

/** A factory may have returned an object that it did not make, such as an original or the mock. That stays open. */
async function closeLeftovers({ instances, wiring }: Leftovers, spared: Set<unknown>): Promise<void> {
  const closed = closingsOf(wiring.registry.container);
  const isToClose = (instance: unknown): boolean =>
    !isObject(instance) || !(spared.has(instance) || closed.has(instance));
  const own = new Map([...instances].filter(([, instance]) => isToClose(instance)));
  for (const instance of own.values()) spared.add(instance);
  await closeInstances([...own.keys()], own, wiring);
}

/** When a singleton has opened, Inversify stores it in its binding. That would overwrite a change made meanwhile. */
function openingAmong(bindings: Binding[]): Promise<unknown> | undefined {
  const values = bindings.map((binding) => binding.built()?.value);
  const opening = values.filter((value) => isPromise(value)).filter((promise) => !settled.has(promise));
  if (opening.length === 0) return undefined;
  return Promise.allSettled(opening).then(() => opening.forEach((promise) => settled.add(promise)));
}
