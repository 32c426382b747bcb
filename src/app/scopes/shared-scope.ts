import { nameOf } from '../../../kit/src/for-application.js';
import { CurrentRequest } from '../../contracts/current-request.js';
import { warnOnce } from '../../contracts/warn.js';
import type { Scope } from './resolver.js';

const CAUSE_AND_CURE =
  'by something that serves all requests: a singleton, middleware, or a toFactory function that has a handler or does ' +
  'more than return the factory. Inject it into a controller or a model, or bind what asks for it with a transient ' +
  'toResolvedValue or toDynamicValue.';

/** The scope of singletons and middleware. They serve every request, so they cannot know which one is asking. */
export const sharedScope: Scope = {
  /** With no map, each `get` builds its own instances, as it does in plain Inversify. */
  instancesFor(perRequest): undefined {
    const bindings = [...perRequest.values()];
    if (bindings.some(({ token }) => token === CurrentRequest)) return; // it throws, below
    for (const binding of bindings) {
      const name = nameOf(binding.token);
      warnOnce(binding, `this ${name} belongs to no request, and is never closed. It was asked for ${CAUSE_AND_CURE}`);
    }
  },

  currentRequest(): never {
    throw new Error(`CurrentRequest was asked for ${CAUSE_AND_CURE}`);
  },
};
