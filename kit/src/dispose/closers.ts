import type { Binding, Closer } from '../inversify/internals.js';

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
