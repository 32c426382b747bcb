import type { FieldErrors } from '../contracts/model-errors.js';

/** Its message is shown to the client. */
export class HttpError extends Error {
  override readonly name = 'HttpError';
  /** Koa's mark for a message that the client may see. Middleware and error trackers look for it. */
  readonly expose = true;

  constructor(
    readonly status: number,
    message: string,
    readonly errors?: FieldErrors,
  ) {
    super(message);
  }
}
