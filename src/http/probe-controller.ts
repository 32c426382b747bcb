import type { ServiceIdentifier } from 'inversify';
import { DatabaseUnavailableError } from '../contracts/database-adapter.js';
import { multiInject } from '../contracts/inject.js';
import { HttpError } from './http-error.js';
import type { Context } from './route.js';

/** Throws while the feature that bound it cannot serve. */
export type ReadinessCheck = () => Promise<unknown>;

export const ReadinessCheck = Symbol.for('ReadinessCheck') as ServiceIdentifier<ReadinessCheck>;

export class ProbeController {
  constructor(@multiInject(ReadinessCheck) private readonly checks: ReadinessCheck[]) {}

  live(ctx: Context): void {
    ctx.body = { status: 'ok' };
  }

  async ready(ctx: Context): Promise<void> {
    try {
      await Promise.all(this.checks.map((check) => check()));
    } catch (error) {
      if (error instanceof DatabaseUnavailableError) throw error;
      throw Object.assign(new HttpError(503, 'A readiness check failed.'), { cause: error }); // only the log shows it
    }
    ctx.body = { status: 'ok' };
  }
}
