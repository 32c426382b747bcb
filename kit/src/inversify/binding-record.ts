// Reads and changes the record that Inversify keeps for a binding. Inversify's own `rebind` and `restore` cannot be used
// for a swap that is undone later: `rebind` closes the old singleton, and neither makes another singleton forget it.
import type { GetOptions } from 'inversify';
import { type Ancestry, type AnyContainer, type Binding, pluginContext } from './internals.js';

/** The fields that Inversify 7 and 8 share. An alias has only the first. */
interface Fields {
  isSatisfiedBy: (ancestry: Ancestry) => boolean;
  type: string;
  scope: string;
  value: unknown;
  cache: { isRight: boolean; value: unknown };
  onActivation: ((context: unknown, instance: unknown) => unknown) | undefined;
  onDeactivation: undefined;
}

export type Undo = () => void;

const fieldsOf = (binding: Binding): Fields => binding.record as Fields;
const notBuilt = (): Fields['cache'] => ({ isRight: false, value: undefined });

/** Inversify keeps a plan for each request that it has answered. A plan does not notice a change of a record. */
export function forgetPlans(container: AnyContainer): void {
  pluginContext(container).planResultCacheService.clearCache();
}

/** Makes a singleton's binding forget its instance, which stays open. */
export const forgetInstance = (binding: Binding): Undo => change(binding, { cache: notBuilt() });

/** Turns the first binding into a constant that answers all their requests. The others answer none. */
export function replaceWithConstant(bindings: Binding[], value: unknown): Undo[] {
  const conditions = bindings.map((binding) => fieldsOf(binding).isSatisfiedBy);
  const constant: Fields = {
    isSatisfiedBy: (ancestry) => conditions.some((accepts) => accepts(ancestry)),
    type: 'ConstantValue',
    scope: 'Singleton',
    value,
    cache: { isRight: true, value }, // so no activation handler runs on it, as after `rebind`
    onActivation: undefined,
    onDeactivation: undefined,
  };
  return bindings.map((binding, index) => change(binding, index === 0 ? constant : { isSatisfiedBy: () => false }));
}

/** Gives a child container its own copies of a parent's bindings. They hide the parent's, and can be changed. */
export function copyInto(child: AnyContainer, inherited: Binding[]): Undo {
  const { bindingService } = pluginContext(child);
  const copies = inherited.map(({ record }) => ({ ...record }));
  for (const copy of copies) bindingService.set(copy);
  return () => copies.forEach(({ id }) => bindingService.removeById(id));
}

/**
 * While `work` runs, `tag` asks for `wanted` alone among the bindings of its token, whatever their conditions.
 * `work` must make its request before it returns.
 */
export function withTagFor<Result>(
  container: AnyContainer,
  wanted: Binding,
  ofItsToken: Binding[],
  work: (tag: GetOptions['tag']) => Result,
): Result {
  const tag = { key: Symbol('one binding'), value: true };
  const undos = ofItsToken.map((binding) => {
    const { isSatisfiedBy: accepts } = fieldsOf(binding);
    return change(binding, {
      isSatisfiedBy: (ancestry) => (ancestry.tags.has(tag.key) ? binding === wanted : accepts(ancestry)),
    });
  });
  try {
    return work(tag);
  } finally {
    for (const undo of undos) undo();
    forgetPlans(container);
  }
}

/** Calls `listener` with each instance that the binding builds, after the binding's own `onActivation` handler. */
export function afterActivation(binding: Binding, listener: (instance: unknown) => void): void {
  const { onActivation } = fieldsOf(binding);
  change(binding, {
    onActivation(context, instance) {
      const activated = onActivation ? onActivation(context, instance) : instance;
      listener(activated);
      return activated;
    },
  });
}

function change({ record }: Binding, fields: Partial<Fields>): Undo {
  const before = Object.keys(fields).map((name) => [name, Object.getOwnPropertyDescriptor(record, name)] as const);
  Object.assign(record, fields);
  return () => {
    for (const [name, descriptor] of before) {
      if (descriptor) Object.defineProperty(record, name, descriptor);
      else Reflect.deleteProperty(record, name);
    }
  };
}
