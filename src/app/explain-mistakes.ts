import { explainMistake } from '../../kit/src/for-application.js';
import { StartError } from '../contracts/start-error.js';

/** For `.catch`. A known mistake, such as a missing `@inject`, is thrown with its cure. Any other error stays as it is. */
export function throwExplained(error: unknown): never {
  const explanation = explainMistake(error);
  throw explanation ? new StartError(explanation) : error;
}
