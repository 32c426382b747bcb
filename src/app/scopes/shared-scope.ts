import type { Binding } from '@inversifyjs/core';
import { nameOf } from '../../../kit/src/for-application.js';
import { CurrentRequest } from '../../contracts/current-request.js';
import { warn } from '../../contracts/warn.js';
import type { Scope } from './resolver.js';

const CAUSE_AND_CURE =
  'by something that serves all requests: a singleton, middleware, or a toFactory function that does more than ' +
  'return the factory. Inject it into a controller or a model, or bind what asks for it with a transient toDynamicValue.';

/** The scope of singletons and middleware. They serve every request, so they cannot know which one is asking. */
export class SharedScope implements Scope {
  readonly #warnedOf = new WeakSet<Binding>();

  /** With no map, each `get` builds its own instances, as it does in plain Inversify. */
  instancesFor(bindings: Binding[]): undefined {
    if (bindings.some(({ serviceIdentifier }) => serviceIdentifier === CurrentRequest)) return; // it throws, below
    for (const binding of bindings.filter((binding) => !this.#warnedOf.has(binding))) {
      this.#warnedOf.add(binding);
      const name = nameOf(binding.serviceIdentifier);
      warn(`this ${name} belongs to no request, and is never closed. It was asked for ${CAUSE_AND_CURE}`);
    }
  }

  currentRequest(): never {
    throw new Error(`CurrentRequest was asked for ${CAUSE_AND_CURE}`);
  }
}
