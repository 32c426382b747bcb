import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import type { Context } from 'koa';
import type { CurrentRequest } from '../contracts/current-request.js';
import type { Caller } from '../contracts/scope-runner.js';

/** Tells a scope which HTTP request it serves, and when that request is over. */
export class HttpCaller implements Caller {
  constructor(private readonly ctx: Context) {}

  describe(): CurrentRequest {
    return { id: requestIdOf(this.ctx), user: this.ctx.state.user };
  }

  /** The answer has been sent, to the last byte of a stream, or the client has gone away. */
  async finished(): Promise<void> {
    const { res } = this.ctx;
    const socket: Socket | null = res.socket ?? res.req.socket;
    if (res.closed || socket?.destroyed) return;
    await new Promise<void>((resolve) => {
      const done = (): void => {
        socket?.off('close', done);
        resolve();
      };
      res.once('close', done);
      // A pipelined answer that still waits for its turn is not told. Any number of them can wait on one socket.
      if (!res.socket) socket?.setMaxListeners(0).once('close', done);
    });
  }
}

/** Made when it is first asked for: a request that is not logged seldom needs one. */
export function requestIdOf({ state }: Context): string {
  return (state.requestId ||= randomUUID());
}
