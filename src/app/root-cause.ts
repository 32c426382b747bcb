/** Inversify wraps what a @postConstruct method throws in an error about decorators, which hides its kind and status. */
export function rootCause(error: unknown): unknown {
  return error instanceof Error && error.message.includes('@postConstruct') && error.cause ? error.cause : error;
}
