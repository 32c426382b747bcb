// What a model throws. It knows nothing of HTTP: src/http/errors/problem.ts gives each of these its status.

/** A message for each field at fault. */
export type FieldErrors = Readonly<Record<string, string>>;

export class ValidationError extends Error {
  override name = 'ValidationError';

  constructor(readonly errors: FieldErrors) {
    super(
      Object.entries(errors)
        .map(([field, message]) => (field ? `${field}: ${message}` : message))
        .join('; '),
    );
  }
}

/** The value is well formed, but another record has it. */
export class DuplicateError extends ValidationError {
  override name = 'DuplicateError';
}

export class NotFoundError extends Error {
  override name = 'NotFoundError';
}

/** Someone else saved the record after the caller read it. */
export class OutdatedError extends Error {
  override name = 'OutdatedError';
}
