import { closingOrder } from './closing-order.js';
import type { AnyContainer, Binding, Closer, Registry } from '../inversify/internals.js';
import { messageOf, nameOf } from '../names.js';
import type { Walk } from '../graph/walk.js';

type Closings = WeakMap<object, Promise<unknown>>;

const closings = new WeakMap<AnyContainer, Closings>();

/** What a container has begun to close, so that a second call waits for it instead of closing it again. */
export function closingsOf(container: AnyContainer): Closings {
  const begun = closings.get(container) ?? new WeakMap();
  closings.set(container, begun);
  return begun;
}

/**
 * Closes what `bindings` have built, each instance once and before those it depends on. Goes on past one that throws,
 * and then throws an AggregateError. An instance that is in `begun` is only waited for.
 */
export async function closeInstances(
  bindings: Binding[],
  instances: Map<Binding, unknown>,
  { registry, nodes }: Walk,
  begun: Closings = new WeakMap(),
): Promise<void> {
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

export async function runClosers(binding: Binding, instance: unknown): Promise<void> {
  for (const closer of closersFor(binding, instance)) await closer(instance);
}

/** What the binding declares, such as `@preDestroy`, or else the instance's own `Symbol.asyncDispose` or `Symbol.dispose`. */
export function closersFor(binding: Binding, instance: unknown): Closer[] {
  const declared = binding.closers();
  // The container did not make a constant, so it closes one only when told to.
  if (declared.length > 0 || binding.kind === 'constant' || !isObject(instance)) return declared;
  const disposable = instance as Partial<AsyncDisposable & Disposable>;
  const method = disposable[Symbol.asyncDispose] ?? disposable[Symbol.dispose];
  return typeof method === 'function' ? [() => method.call(instance)] : [];
}

export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

/** Runs the steps in order. One that fails does not stop the others: its error is thrown at the end. */
export async function runAll(steps: (() => unknown)[]): Promise<void> {
  const errors: unknown[] = [];
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 1) throw new AggregateError(errors, errors.map(messageOf).join('. '));
  if (errors.length > 0) throw errors[0];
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
