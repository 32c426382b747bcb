import type { ServiceIdentifier } from 'inversify';
import type { Context } from 'koa';

/** Rebind this to your own sign-in. It is asked about every request but the two probes. */
export interface AccessCheck {
  /** Anything but `true` is answered with 401. For another status, throw an `HttpError`. Put who signed in in `ctx.state.user`. */
  allows(ctx: Context): boolean | Promise<boolean>;
}

export const AccessCheck = Symbol.for('AccessCheck') as ServiceIdentifier<AccessCheck>;
