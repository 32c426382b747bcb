import type { ServiceIdentifier } from 'inversify';
import type { CurrentRequest } from './current-request.js';

/** Gives a piece of work, such as one run of a background job, a scope of its own, as each HTTP request has. */
export interface ScopeRunner {
  /**
   * Builds `token`, with new instances of the request-scoped services that it needs, and hands it to `work`.
   * When `work` ends or throws, those services are closed. A shutdown waits for the runs that have begun, and refuses
   * new ones, unless a running request or job starts them with the `ScopeRunner` that it was given.
   */
  run<Service, Result>(
    token: ServiceIdentifier<Service>,
    work: (service: Service) => Result,
    caller?: Caller,
  ): Promise<Awaited<Result>>;
}

export const ScopeRunner = Symbol('ScopeRunner') as ServiceIdentifier<ScopeRunner>;

/** Who a scope works for. A job usually has none: it gets a new request id, and no user. */
export interface Caller {
  describe(): CurrentRequest;
  /** The HTTP request, if it is one. Its runs, such as its action and its error page, share one scope. */
  readonly request?: object;
  /** For a caller that still uses the services after `work`, as a streamed answer does. `run` does not wait for it. */
  finished?(): Promise<void>;
}
