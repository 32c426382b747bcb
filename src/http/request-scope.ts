import { randomUUID } from 'node:crypto';
import type { Container, ServiceIdentifier } from 'inversify';
import type { Context } from 'koa';
import type { CurrentRequest } from '../contracts/current-request.js';

/** Tells the container whose request it is building for. `get` never waits, so no other request can come in between. */
export class RequestScope {
  #ctx: Context | undefined;

  resolve<T>(container: Container, token: ServiceIdentifier<T>, ctx: Context): T {
    this.#ctx = ctx;
    try {
      return container.get(token);
    } finally {
      this.#ctx = undefined;
    }
  }

  /** Outside a request, as in a script or a test, nobody has signed in. */
  current(): CurrentRequest {
    if (!this.#ctx) return { id: randomUUID(), user: undefined };
    return { id: requestIdOf(this.#ctx), user: this.#ctx.state.user };
  }
}

/** Made when it is first asked for: a request that is not logged seldom needs one. */
export function requestIdOf({ state }: Context): string {
  return (state.requestId ||= randomUUID());
}
