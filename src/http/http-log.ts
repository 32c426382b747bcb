import type { Context, Next } from 'koa';
import { inject } from '../contracts/inject.js';
import { logSafely } from '../contracts/log-safely.js';
import { Logger } from '../contracts/logger.js';
import { HttpCaller, requestIdOf } from './http-caller.js';
import { isError } from './errors/problem.js';
import type { Route } from './route.js';

/** Writes one line for each request, and one for each failure. */
export class HttpLog {
  readonly logsRequests: boolean;

  constructor(@inject(Logger) private readonly logger: Logger) {
    // With `in`, because a stub answers to the name of any method.
    this.logsRequests = !('isLevelEnabled' in logger) || (logger.isLevelEnabled?.('info') ?? true);
  }

  /** The line is written once the answer is sent, because sending it can still fail and change the status. */
  request(ctx: Context, next: Next): Promise<void> {
    const start = performance.now();
    const write = (): void =>
      logSafely(
        this.logger,
        'info',
        { ...summary(ctx, ctx.status), ms: Math.round(performance.now() - start) },
        'request',
      );
    return next().finally(() => void new HttpCaller(ctx).finished().then(write));
  }

  failure(error: Error, ctx?: Context, status = ctx?.status): void {
    logSafely(this.logger, 'error', { ...(ctx && summary(ctx, status)), stack: stackOf(error) }, 'request failed');
  }
}

/** Only stacks are logged: an error's other properties may hold what a user sent. */
function stackOf(error: Error, causesLeft = 3): string {
  // `JSON.parse` quotes the text that it could not read, and a body parser passes that message on.
  const stack = String(error.stack ?? error).replace(/(\.\.\.)?".*"(\.\.\.)?(?= is not valid JSON)/s, 'the text');
  return causesLeft > 0 && isError(error.cause) ? `${stack}\nCaused by ${stackOf(error.cause, causesLeft - 1)}` : stack;
}

/** The route's pattern stands for the URL, which may hold a name that someone searched for. */
function summary(ctx: Context, status?: number): object {
  const { route, cutShort } = ctx.state as { route?: Route; cutShort?: true };
  const fields = { requestId: requestIdOf(ctx), method: ctx.method, route: route?.path, status };
  return cutShort ? { ...fields, cutShort } : fields;
}
