import type { ServiceIdentifier } from 'inversify';
import type Koa from 'koa';
import { inject } from '../../contracts/inject.js';
import { ScopeRunner } from '../../contracts/scope-runner.js';
import type { Layout } from '../../render/layout.js';
import { sendErrorAnswer } from './error-answer.js';
import { HttpCaller, requestIdOf } from '../http-caller.js';
import { HttpLog } from '../http-log.js';
import { isError, isWorthLogging, knownProblemOf, type KoaError, problemOf } from './problem.js';
import { NoRouteError } from '../router.js';

/** A layout with none of the bound links and elements, for an error page that must not or cannot show them. */
export const BareLayout = Symbol('BareLayout') as ServiceIdentifier<Layout>;

/** Takes the place of Koa's `ctx.onerror`, to log to our Logger and answer with our error pages. */
export class ErrorHandler {
  /** The errors that each request has reported. One failure can arrive twice, as from a stream and from its socket. */
  readonly #reported = new WeakMap<Koa.Context, Set<Error>>();
  readonly #answered = new WeakSet<Koa.Context>();

  constructor(
    @inject(HttpLog) private readonly log: HttpLog,
    @inject(ScopeRunner) private readonly scopes: ScopeRunner,
    @inject(BareLayout) private readonly bareLayout: Layout,
  ) {}

  /** Gives the function to call with whatever a middleware throws. */
  install(koa: Koa): (ctx: Koa.Context, thrown: unknown) => Promise<void> {
    // Middleware that answers an error by itself reports it with `ctx.app.emit('error', error, ctx)`.
    koa.prependListener('error', (thrown: unknown, ctx?: Koa.Context) => {
      const error = asError(thrown);
      if (!isWorthLogging(error)) return;
      if (!ctx?.res) this.log.failure(error);
      // Its status is not known until the answer is sent.
      else if (this.#isNew(ctx, error)) void new HttpCaller(ctx).finished().then(() => this.log.failure(error, ctx));
    });
    // A project that has set its own `onerror` answers errors itself, and Koa calls it.
    if (Object.hasOwn(koa.context, 'onerror')) return (_, thrown) => Promise.reject(asError(thrown));

    const handle = (ctx: Koa.Context, thrown: unknown): Promise<void> => this.#handle(ctx, asError(thrown));
    // Koa calls this when sending fails, and with no error at the end of every response.
    koa.context.onerror = function (this: Koa.Context, error: unknown) {
      if (error) void handle(this, error);
    };
    return handle;
  }

  /** It never rejects. */
  async #handle(ctx: Koa.Context, error: KoaError): Promise<void> {
    if (comesFromLostConnection(ctx, error)) return this.#noteLostConnection(ctx, error);

    const isNew = this.#isNew(ctx, error);
    if (ctx.headerSent && !ctx.res.writableEnded) ctx.state.cutShort = true;
    if (isNew && !(error instanceof NoRouteError)) emit(ctx, error); // first, since a listener may change the error
    const problem = problemOf(error);
    if (problem.status >= 500) problem.requestId = requestIdOf(ctx);
    if (isNew && isWorthLogging(error)) this.log.failure(error, ctx, ctx.headerSent ? ctx.status : problem.status);

    if (this.#answered.has(ctx)) return;
    this.#answered.add(ctx);
    ctx.respond = false; // or Koa could send the old body while the error page is being made
    try {
      if (!ctx.headerSent) await sendErrorAnswer(ctx, problem, error.headers, this.scopes, this.bareLayout);
    } catch (failure) {
      this.log.failure(asError(failure), ctx);
    }
    // Part of the answer is out. Only a broken connection can tell the client that it is not the whole.
    if (!ctx.res.writableEnded) ctx.res.destroy();
  }

  /** A client that hangs up, or is too slow, is no fault of the application's. Nobody is left to answer. */
  #noteLostConnection(ctx: Koa.Context, error: Error): void {
    if (this.#answered.has(ctx)) return;
    this.#answered.add(ctx);
    const { req, socket } = ctx.res;
    const timedOut = (socket?.errored as NodeJS.ErrnoException | null)?.code === 'ERR_HTTP_REQUEST_TIMEOUT';
    if (!req.complete && !ctx.headerSent) ctx.status = timedOut ? 408 : 400; // for the log
    if (this.#isNew(ctx, error)) emit(ctx, error);
  }

  #isNew(ctx: Koa.Context, error: Error): boolean {
    const reported = this.#reported.get(ctx) ?? new Set();
    if (reported.has(error)) return false;
    this.#reported.set(ctx, reported.add(error));
    return true;
  }
}

function emit(ctx: Koa.Context, error: Error): void {
  if (ctx.headerSent || !ctx.writable) Reflect.set(error, 'headerSent', true);
  // Error trackers tell a client's mistake from a fault by `status`, and a model's errors have none.
  const known = knownProblemOf(error);
  if (known && !('status' in error)) Reflect.set(error, 'status', known.status);
  try {
    ctx.app.emit('error', error, ctx);
  } catch (failure) {
    console.error("A listener of Koa's error event failed.", failure);
  }
}

/** What was thrown is not put in the message, which is logged: it may hold what a user sent. */
function asError(thrown: unknown): KoaError {
  return isError(thrown) ? thrown : new Error(`non-error thrown: ${typeof thrown}`, { cause: thrown });
}

function comesFromLostConnection({ res }: Koa.Context, error: NodeJS.ErrnoException): boolean {
  if (!res.socket?.destroyed) return false;
  return !res.req.complete || error === res.socket.errored || error.code === 'ERR_STREAM_PREMATURE_CLOSE';
}
