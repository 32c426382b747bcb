import { DatabaseError } from '../src/contracts/database-adapter.js';
import { StartError } from '../src/contracts/start-error.js';

/** Such an error names its cause and cure, and a stack would only bury them. */
export function explainsItself(error: unknown): error is Error {
  return error instanceof StartError || error instanceof DatabaseError;
}
