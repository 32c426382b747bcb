import { randomUUID } from 'node:crypto';
import type { Container, ResolutionContext, ServiceIdentifier } from 'inversify';
import { nameOf, rootCause } from '../../../kit/src/for-application.js';
import { CurrentRequest } from '../../contracts/current-request.js';
import { logSafely } from '../../contracts/log-safely.js';
import { Logger } from '../../contracts/logger.js';
import { type Caller, ScopeRunner } from '../../contracts/scope-runner.js';
import { warnOnce } from '../../contracts/warn.js';
import { HttpError } from '../../http/http-error.js';
import type { Planner } from './planner.js';
import { type Closable, RequestScope } from './request-scope.js';
import { Resolver, scopeOf } from './resolver.js';
import { sharedScope } from './shared-scope.js';

/** Where an HTTP request keeps its scope, so that its error page finds it. */
const SCOPE = Symbol('scope');

export function bindRequestScopes(container: Container): RequestScopes {
  const scopes = new RequestScopes(container);
  // These two depend on the context. `toDynamicValue` is given it too, but the wiring check cannot see into that.
  container
    .bind<ScopeRunner | undefined>(ScopeRunner)
    .toResolvedValue(() => undefined)
    .onActivation((context) => scopes.runnerFor(context));
  container
    .bind<CurrentRequest | undefined>(CurrentRequest)
    .toResolvedValue(() => undefined)
    .inRequestScope()
    .onActivation((context) => scopes.requestOf(context));
  return scopes;
}

/** Opens a scope for each HTTP request and each run of a job, and closes what was built in it. */
export class RequestScopes implements ScopeRunner {
  readonly #container: Container;
  readonly #resolver: Resolver;
  /** Those that are running or closing. A Set keeps what was deleted alive for a while, which makes requests slower. */
  readonly #open: RequestScope[] = [];
  #onIdle: (() => void) | undefined;
  #state: 'open' | 'closing' | 'closed' = 'open';

  constructor(container: Container) {
    this.#container = container;
    this.#resolver = new Resolver(container, sharedScope);
  }

  get planner(): Planner {
    return this.#resolver.planner;
  }

  /** Builds something that serves all requests, as middleware does. */
  getShared<Service>(token: ServiceIdentifier<Service>): Promise<Service> {
    return this.#resolver.getShared(token);
  }

  run<Service, Result>(
    token: ServiceIdentifier<Service>,
    work: (service: Service) => Result,
    caller?: Caller,
  ): Promise<Awaited<Result>> {
    return this.#run(token, work, caller);
  }

  /** A run that a request or a job starts is part of its work, so it may start during a shutdown too. */
  runnerFor(context: ResolutionContext): ScopeRunner {
    const parent = scopeOf(context);
    if (!(parent instanceof RequestScope)) return this;
    return { run: (token, work, caller) => this.#run(token, work, caller, parent) };
  }

  /** A plain `container.get`, as in a test, has no scope. Nobody has signed in there. */
  requestOf(context: ResolutionContext): CurrentRequest {
    const scope = scopeOf(context);
    if (scope) return scope.currentRequest();
    if (this.#open.some(({ hasEnded }) => !hasEnded)) {
      warnOnce(
        this,
        'CurrentRequest was taken from the container itself while a request or a job was running, so its user ' +
          'may be missing or wrong. Inject it, or ask the context that a dynamic value or a factory is given.',
      );
    }
    // A dynamic value may ask a child container, which has contexts of its own.
    return this.#resolver.buildingFor?.currentRequest() ?? { id: randomUUID(), user: undefined };
  }

  refuseNewJobs(): void {
    this.#state = 'closing';
  }

  /** A service may run a last job while it closes, as a queue does to flush itself. */
  async allowJobsDuring(closing: () => Promise<void>): Promise<void> {
    this.#state = 'open';
    await closing().finally(() => this.refuseNewJobs());
  }

  /** Logs each request or job that is still running, and closes its services. Tells whether there was any. */
  cutOff(kind: 'request' | 'job'): boolean {
    const cut = this.#open.filter(
      ({ caller, hasEnded }) => !hasEnded && (caller?.request ? 'request' : 'job') === kind,
    );
    for (const scope of cut) {
      this.#logError(scope, { service: nameOf(scope.token) }, `The shutdown cut off a ${kind}`);
      void this.#end(scope);
    }
    return cut.length > 0;
  }

  /** Waits until nothing is running and nothing is left to close. From then on, no run may start. */
  async close(): Promise<void> {
    while (this.#open.length > 0) await new Promise<void>((resolve) => (this.#onIdle = resolve));
    this.#state = 'closed';
  }

  async #run<Service, Result>(
    token: ServiceIdentifier<Service>,
    act: (service: Service) => Result,
    caller: Caller | undefined,
    parent?: RequestScope,
  ): Promise<Awaited<Result>> {
    if (this.#state === 'closed') throw new Error('The app is closed, so nothing more can run in it.');
    if (this.#state === 'closing' && !caller?.request && (!parent || parent.hasEnded))
      throw new HttpError(503, 'The app is closing, so no new job can start.');

    const scope = this.#enter(token, caller);
    const leave = (): Promise<void> | undefined =>
      --scope.runs === 0 && !scope.hasEnded ? this.#end(scope) : undefined;
    try {
      return await act(await scope.context.getAsync(token));
    } catch (error) {
      throw rootCause(error);
    } finally {
      if (caller?.finished) void caller.finished().then(leave, leave);
      else await leave();
    }
  }

  #enter(token: ServiceIdentifier, caller: Caller | undefined): RequestScope {
    const request: { [SCOPE]?: RequestScope } = caller?.request ?? {};
    let scope = request[SCOPE];
    if (!scope || scope.hasEnded) {
      scope = request[SCOPE] = new RequestScope(token, caller, this.#resolver);
      this.#open.push(scope);
    }
    scope.runs++;
    return scope;
  }

  #end(scope: RequestScope): Promise<void> {
    const closeLate = (late: Closable): void => {
      this.#open.push(scope);
      void this.#close(scope, [late]);
    };
    return this.#close(scope, scope.end(closeLate));
  }

  /** The work is done by now, and perhaps answered, so a failure is logged, and the other services are still closed. */
  async #close(scope: RequestScope, closables: Closable[]): Promise<void> {
    for (const closable of closables) {
      await closable.close().catch((error: Error | undefined) => {
        const details = { service: closable.name, stack: error?.stack };
        this.#logError(scope, details, 'A request-scoped service failed to close');
      });
    }
    this.#open.splice(this.#open.indexOf(scope), 1);
    this.#onIdle?.();
  }

  #logError(scope: RequestScope, details: object, message: string): void {
    logSafely(this.#container.get(Logger), 'error', { requestId: scope.currentRequest().id, ...details }, message);
  }
}
