import type { Container, Newable, ServiceIdentifier } from 'inversify';

/** The class that a token is bound to, if it is bound straight to one. Builds nothing. */
export function boundClass<T>(container: Container, token: ServiceIdentifier<T>): Newable<T> | undefined {
  try {
    const { root } = container.inspectCurrentPlan(token);
    const binding = root.isMultiple ? undefined : root.binding;
    return binding?.type === 'Instance' ? (binding.implementationType as Newable<T>) : undefined;
  } catch {
    return undefined; // the wiring check says what is wrong, and says it better
  }
}
