import type { Context } from 'koa';
import type { FieldErrors } from '../contracts/model-errors.js';
import type { Page } from '../render/layout.js';
import { explain, showProblemWith } from './errors/problem.js';

/**
 * If the action throws after this call, the answer is this page: the form again, with all that was typed. The status
 * stays that of the error, such as 422. An error that names no field, such as a database that is down, has the key ''.
 */
export function showFormOnError(ctx: Context, page: (errors: FieldErrors) => Page): void {
  showProblemWith(ctx, (problem) => page(problem.errors ?? { '': explain(problem) }));
}
