import type { ServiceIdentifier } from 'inversify';
import { closersFor, runClosers } from './closers.js';
import { dependentsOf } from './dependents.js';
import type { Binding } from './internals.js';
import { nameOf } from './names.js';
import type { Walk } from './walk.js';

/** An instance of a request-scoped service that has something to close. */
export interface Closable {
  name: string;
  instance: unknown;
  close(): Promise<void>;
}

/**
 * Inversify never closes a request-scoped service. This reports each one that is built from now on and can be closed,
 * by the rules of `dispose`. It returns the tokens that are sure to need no request-scoped service at all.
 */
export function watchRequestScope(wiring: Walk, onBuilt: (closable: Closable) => void): Set<ServiceIdentifier> {
  const { registry } = wiring;
  const bindings = registry.all();
  // A factory may hand out a singleton, which is not the request's to close.
  const isShared = (instance: unknown): boolean => bindings.some((other) => other.built()?.value === instance);

  for (const binding of bindings.filter(isPerRequest)) {
    registry.watch(binding, (instance) => {
      if (closersFor(binding, instance).length === 0 || (binding.kind !== 'class' && isShared(instance))) return;
      onBuilt({ name: nameOf(binding.token), instance, close: () => runClosers(binding, instance) });
    });
  }

  const mayNeedOne = (binding: Binding): boolean =>
    isPerRequest(binding) || (binding.opaque && binding.scope !== 'singleton');
  const needNone = new Set(bindings.map(({ token }) => token));
  for (const { token } of dependentsOf(wiring, mayNeedOne)) needNone.delete(token);
  return needNone;
}

const isPerRequest = (binding: Binding): boolean => binding.scope === 'request';
