import { randomUUID } from 'node:crypto';
import type { Context } from 'koa';
import type { CurrentRequest } from '../contracts/current-request.js';
import type { Caller } from '../contracts/scope-runner.js';

const FINISHED = Symbol('finished');

/** Tells a scope which HTTP request it serves, and when that request is over. */
export class HttpCaller implements Caller {
  constructor(private readonly ctx: Context) {}

  get request(): object {
    return this.ctx;
  }

  describe(): CurrentRequest {
    return { id: requestIdOf(this.ctx), user: this.ctx.state.user };
  }

  /** The answer has been sent, to the last byte of a stream, or the client has gone away. */
  finished(): Promise<void> {
    const { res } = this.ctx;
    // All share one promise, because Node warns of a leak when a response has more than ten listeners.
    return ((this.ctx as { [FINISHED]?: Promise<void> })[FINISHED] ??= new Promise((resolve) => {
      if (res.closed || res.socket?.destroyed) resolve();
      else res.on('close', resolve);
    }));
  }
}

/** Made when it is first asked for: a request that is not logged seldom needs one. */
export function requestIdOf({ state }: Context): string {
  return (state.requestId ||= randomUUID());
}
