import { isPromise } from 'node:util/types';
import { copyInto, forgetInstance, forgetPlans, replaceWithConstant, type Undo } from '../inversify/binding-record.js';
import { buildSingleton } from './build-singleton.js';
import type { AnyContainer, Binding, Request } from '../inversify/internals.js';
import { planSwap, walkEveryWay } from './swap-plan.js';
import type { Walk } from '../graph/walk.js';

/** What was built under a swap, and is to be closed. */
export interface Leftovers {
  instances: Map<Binding, unknown>;
  wiring: Walk;
}

/**
 * One override's change to a container. `apply` and `undo` never wait, so no request sees half of the change.
 * The swaps of one container must be undone in reverse order.
 */
export class Swap {
  /** The bindings that it has changed. */
  changed: Binding[] = [];
  /** The instances that those bindings held before. */
  originals = new Map<Binding, unknown>();
  #toRebuild = new Set<object>();
  #toClose = new Set<object>();
  #seen = new Set<object>();
  #undos: Undo[] = [];

  constructor(
    readonly container: AnyContainer,
    readonly request: Request,
    readonly service: unknown,
  ) {}

  apply(): void {
    const { container, request } = this;
    const before = planSwap(container, request);
    // A parent container is left as it is, so the swap changes copies of its bindings.
    const inherited = before.wiring.extras.filter(({ token }) => before.inherited.has(token));
    const removeCopies = copyInto(container, inherited);
    const { wiring, replaced, singletons } = planSwap(container, request);

    this.changed = [...replaced, ...singletons];
    this.originals = openInstancesOf(this.changed);
    const unbuiltCopies = wiring.extras.filter((binding) => before.inherited.has(binding.token) && !binding.built());
    this.#toRebuild = recordsOf(singletons.filter((one) => this.originals.has(one)));
    this.#toClose = recordsOf([...singletons, ...unbuiltCopies]);
    this.#seen = recordsOf(wiring.extras);
    this.#undos = [...replaceWithConstant(replaced, this.service), ...singletons.map(forgetInstance), removeCopies];
    forgetPlans(container);
  }

  /** Builds what was built before, so that a plain `get` still works for a singleton that opens asynchronously. */
  async rebuild(): Promise<void> {
    const wiring = walkEveryWay(this.container);
    for (const binding of wiring.extras) {
      if (this.#toRebuild.has(binding.record)) await buildSingleton(wiring, binding);
    }
  }

  undo(): Leftovers {
    const { wiring, singletons } = planSwap(this.container, this.request);
    // A singleton that was bound after the swap began, as autobind does, has no original to go back to.
    const boundSince = singletons.filter(({ record, inherited }) => !inherited && !this.#seen.has(record));
    const builtAnew = wiring.extras.filter(({ record, kind }) => this.#toClose.has(record) && kind !== 'constant');
    const instances = openInstancesOf([...builtAnew, ...boundSince]);

    for (const binding of boundSince) forgetInstance(binding);
    for (const undo of this.#undos.splice(0)) undo();
    forgetPlans(this.container);
    return { instances, wiring };
  }
}

/** Each walk makes new `Binding` objects, so bindings are compared by Inversify's own records. */
const recordsOf = (bindings: Binding[]): Set<object> => new Set(bindings.map(({ record }) => record));

/** A swap waits for the singletons that are opening. So one that is still a promise has failed to open. */
function openInstancesOf(bindings: Binding[]): Map<Binding, unknown> {
  const open = bindings.filter((binding) => binding.built() && !isPromise(binding.built()?.value));
  return new Map(open.map((binding) => [binding, binding.built()?.value]));
}
