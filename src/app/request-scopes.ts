import { randomUUID } from 'node:crypto';
import type { Container, ServiceIdentifier } from 'inversify';
import { builtAtOnce, type Closable, watchRequestScope } from '../../kit/src/scope-watch.js';
import type { Walk } from '../../kit/src/walk.js';
import { CurrentRequest } from '../contracts/current-request.js';
import { logSafely } from '../contracts/log-safely.js';
import { Logger } from '../contracts/logger.js';
import { type Caller, ScopeRunner } from '../contracts/scope-runner.js';
import { rootCause } from './root-cause.js';
import { ScopeTracker } from './scope-tracker.js';

interface Scope {
  caller: Caller | undefined;
  /** In the order in which they were built, so each comes after all that it depends on. */
  closables: Closable[];
  ended: boolean;
}

export function bindRequestScopes(container: Container): RequestScopes {
  const scopes = new RequestScopes(container);
  container.bind(ScopeRunner).toConstantValue(scopes);
  container
    .bind(CurrentRequest)
    .toResolvedValue(() => scopes.currentRequest())
    .inRequestScope();
  return scopes;
}

/** Opens a scope for each HTTP request and each run of a job, and closes what was built in it. */
export class RequestScopes implements ScopeRunner {
  readonly #container: Container;
  readonly #tracker = new ScopeTracker<Scope>();
  /** The runs and closings that a shutdown must wait for. The HTTP server waits for its own requests. */
  readonly #pending = new Set<Promise<unknown>>();
  #builtAtOnce = new Set<ServiceIdentifier>();
  #closed = false;

  constructor(container: Container) {
    this.#container = container;
  }

  /** Call it once everything is bound. */
  watch(wiring: Walk): void {
    this.#builtAtOnce = builtAtOnce(wiring);
    watchRequestScope(wiring, (closable) => {
      const scope = this.#tracker.current();
      if (!scope || scope.closables.some(({ instance }) => instance === closable.instance)) return;
      scope.closables.push(closable);
      // It was still opening when another service failed to open, and that ended the scope.
      if (scope.ended) void this.#track(this.#close([closable]));
    });
  }

  /** Outside a request, as in a job or a test, nobody has signed in. */
  currentRequest(): CurrentRequest {
    return this.#tracker.current()?.caller?.describe() ?? { id: randomUUID(), user: undefined };
  }

  run<Service, Result>(
    token: ServiceIdentifier<Service>,
    work: (service: Service) => Result,
    caller?: Caller,
  ): Promise<Awaited<Result>> {
    const running = this.#run(token, work, { caller, closables: [], ended: false });
    return caller?.finished ? running : this.#track(running);
  }

  /** Waits until no job is running and nothing is left to close. From then on, no new run may start. */
  async close(): Promise<void> {
    while (this.#pending.size > 0) await Promise.allSettled(this.#pending);
    this.#closed = true;
  }

  async #run<Service, Result>(
    token: ServiceIdentifier<Service>,
    work: (service: Service) => Result,
    scope: Scope,
  ): Promise<Awaited<Result>> {
    if (this.#closed) throw new Error('The app is closed, so nothing more can run in it.');
    const build = (): Promise<Service> => this.#container.getAsync(token);
    try {
      const service = await this.#tracker.enter(scope, build, !this.#builtAtOnce.has(token));
      return await work(service);
    } catch (error) {
      throw rootCause(error);
    } finally {
      scope.ended = true;
      if (scope.closables.length > 0) await this.#end(scope);
    }
  }

  async #end({ caller, closables }: Scope): Promise<void> {
    const built = [...closables];
    if (caller?.finished) void this.#track(caller.finished().then(() => this.#close(built, caller)));
    else await this.#close(built, caller);
  }

  /** The work is done by now, and perhaps answered, so a failure is logged, and the other services are still closed. */
  async #close(closables: Closable[], caller?: Caller): Promise<void> {
    for (const closable of closables.toReversed()) {
      await closable.close().catch((error: Error | undefined) => {
        const details = { requestId: caller?.describe().id, service: closable.name, stack: error?.stack };
        logSafely(this.#container.get(Logger), 'error', details, 'A request-scoped service failed to close');
      });
    }
  }

  #track<T>(promise: Promise<T>): Promise<T> {
    this.#pending.add(promise);
    return promise.finally(() => this.#pending.delete(promise));
  }
}
