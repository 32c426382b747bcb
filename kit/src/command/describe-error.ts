import { causesOf, explainMistake } from '../inversify/explain-mistake.js';
import { isWrongCall } from './usage-error.js';

/** The message of an error that names its cause and cure, or the stack of any other. Then the stacks of its causes. */
export function describeError(error: unknown, program: string, explainsItself: boolean): string {
  const explanation = explainMistake(error);
  if (explanation) return explanation;
  const hint = isWrongCall(error) && causesOf(error).length === 0 ? ` See ${program} --help.` : '';
  const headline = explainsItself || isWrongCall(error) ? (error as Error).message + hint : stackOf(error);
  return [headline, ...causesOf(error).map(stackOf)].join('\nCaused by: ');
}

/** The stack alone: another property may hold a secret, as the `input` of an invalid URL does. */
function stackOf(error: unknown): string {
  return (error instanceof Error && error.stack) || String(error);
}
