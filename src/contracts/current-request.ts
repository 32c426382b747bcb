import type { ServiceIdentifier } from 'inversify';

/** What a model may know of the request that it serves. It is request-scoped, so no singleton may ask for it. */
export interface CurrentRequest {
  /** The id in the log, and in an answer of 500 or 503. */
  readonly id: string;
  /** What the `AccessCheck` put in `ctx.state.user`. */
  readonly user: string | undefined;
}

/** Not `Symbol.for`: a project may have a token of its own by this name. */
export const CurrentRequest = Symbol('CurrentRequest') as ServiceIdentifier<CurrentRequest>;
