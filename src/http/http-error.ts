import type { FieldErrors } from '../contracts/model-errors.js';

/** Its message is shown to the client. */
export class HttpError extends Error {
  override readonly name = 'HttpError';

  constructor(
    readonly status: number,
    message: string,
    readonly errors?: FieldErrors,
  ) {
    super(message);
  }
}
