/** The command was called wrongly: exit code 2. */
export class UsageError extends Error {}

export function isWrongCall(error: unknown): boolean {
  if (error instanceof UsageError) return true;
  return error instanceof Error && 'code' in error && String(error.code).startsWith('ERR_PARSE_ARGS');
}
