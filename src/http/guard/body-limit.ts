// Holds a request's body to its route's limit, whoever reads it: our readers, a controller, or middleware from npm.
import type { IncomingMessage } from 'node:http';
import type { Context, Middleware } from 'koa';
import { HttpError } from '../http-error.js';
import type { Router } from '../router.js';

const DEFAULT_LIMIT = 64 * 1024;

/** A mock context may have no `state`. */
export const bodyLimitOf = ({ state }: Context): number => state?.bodyLimit ?? DEFAULT_LIMIT;

export function hasBody({ req: { headers } }: Context): boolean {
  return headers['transfer-encoding'] !== undefined || (headers['content-length'] ?? '0') !== '0';
}

export function tooLarge(limit: number): HttpError {
  return new HttpError(413, `The body must be at most ${limit % 1024 ? `${limit} bytes` : `${limit / 1024} KiB`}.`);
}

/** The guard calls this once access is granted, so most large bodies are refused before a byte of them is read. */
export function assertDeclaredSize(ctx: Context): void {
  const declared = ctx.req.headers['content-length'];
  if (declared && Number(declared) > bodyLimitOf(ctx)) throw tooLarge(bodyLimitOf(ctx));
}

/** It comes before the guard, because an `AccessCheck` may read the body too, to check a signature. */
export function limitBody(router: Router): Middleware {
  return (ctx, next) => {
    if (!hasBody(ctx)) return next();
    const limit = (ctx.state.bodyLimit = router.bodyLimitOf(ctx) ?? DEFAULT_LIMIT);
    if (Number(ctx.req.headers['content-length']) <= limit) return next(); // Node reads no more than was declared

    return new Promise((resolve, reject) => {
      // A reader that throws the error on is quicker than this. One that ignores it would wait for ever.
      cutOffAt(limit, ctx.req, (error) => setImmediate(reject, error));
      next().then(resolve, reject);
    });
  };
}

/** Every way to read a stream emits 'data'. A listener would start the flow too early, so `emit` itself counts. */
function cutOffAt(limit: number, request: IncomingMessage, onCutOff: (error: HttpError) => void): void {
  const emit = request.emit.bind(request);
  let size = 0;
  request.emit = (event: string, ...args: unknown[]): boolean => {
    if (event === 'data') size += Buffer.byteLength(args[0] as Buffer | string, request.readableEncoding ?? undefined);
    if (event !== 'data' || size <= limit) return emit(event, ...args);
    if (request.destroyed) return false;
    const error = tooLarge(limit);
    failReaders(request, error);
    onCutOff(error);
    return false;
  };
}

/** The readers get an error, so none takes a part for the whole. The rest is received and thrown away. */
function failReaders(request: IncomingMessage, error: Error): void {
  // Node's own `_destroy` closes the connection, and a client that is still sending would not get the answer.
  request._destroy = (cause, done) => done(cause);
  request.push = () => true;
  request.on('error', () => {}).destroy(error);
  request.socket.resume();
}
