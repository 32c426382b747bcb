import type { ServiceIdentifier } from 'inversify';
import { closersFor, runClosers } from './closers.js';
import { withDependents } from './dependents.js';
import type { Binding } from './internals.js';
import { nameOf } from './names.js';
import type { Node, Walk } from './walk.js';

/** An instance of a request-scoped service that has something to close. */
export interface Closable {
  name: string;
  instance: unknown;
  close(): Promise<void>;
}

/**
 * Inversify never closes a request-scoped service. This reports each one that is built from now on and can be closed,
 * by the rules of `dispose`.
 */
export function watchRequestScope({ registry, extras: bindings }: Walk, onBuilt: (closable: Closable) => void): void {
  // A factory may hand out a singleton, which is not the request's to close.
  const isShared = (instance: unknown): boolean => bindings.some((other) => other.built()?.value === instance);

  for (const binding of bindings.filter(isPerRequest)) {
    registry.watch(binding, (instance) => {
      if (closersFor(binding, instance).length === 0 || (binding.kind !== 'class' && isShared(instance))) return;
      onBuilt({ name: nameOf(binding.token), instance, close: () => runClosers(binding, instance) });
    });
  }
}

/** The tokens whose request-scoped services, if they have any, are sure to be built before the first `await`. */
export function builtAtOnce({ nodes }: Walk): Set<ServiceIdentifier> {
  const leadToRequestScope = withDependents(nodes.filter(({ binding }) => isPerRequest(binding)));
  const mayBeLate = ({ binding, needs }: Node): boolean => {
    if (isPerRequest(binding)) return binding.kind !== 'class' || binding.hasStartHook || needs.length > 0;
    if (binding.opaque) return binding.scope !== 'singleton';
    // Inversify asks for all of a constructor's arguments at once, but for the properties only when those are ready.
    const properties = needs.filter(({ request }) => request.kind === 'setter');
    return properties.some(({ targets }) => targets.some((target) => leadToRequestScope.has(target)));
  };
  const tokens = new Set(nodes.map(({ binding }) => binding.token));
  for (const { binding } of withDependents(nodes.filter(mayBeLate))) tokens.delete(binding.token);
  return tokens;
}

const isPerRequest = (binding: Binding): boolean => binding.scope === 'request';
