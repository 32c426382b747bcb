import { STATUS_CODES } from 'node:http';
import { types } from 'node:util';
import type Koa from 'koa';
import { EntityNotFoundError, OptimisticLockVersionMismatchError } from 'typeorm';
import {
  DatabaseUnavailableError,
  ForeignKeyViolationError,
  UnfitValueError,
  UniqueViolationError,
} from '../../contracts/database-adapter.js';
import {
  DuplicateError,
  type FieldErrors,
  NotFoundError,
  OutdatedError,
  ValidationError,
} from '../../contracts/model-errors.js';
import { html } from '../../render/html.js';
import type { Page } from '../../render/layout.js';
import { HttpError } from '../http-error.js';

/** RFC 9457. */
export interface Problem {
  title: string;
  status: number;
  detail: string;
  errors?: FieldErrors;
  requestId?: string;
}

/** What Koa reads from any error. `ctx.throw` sets these, and so does middleware from npm. */
export interface KoaError extends Error {
  status?: unknown;
  statusCode?: unknown;
  expose?: unknown;
  headers?: Record<string, string | string[]>;
}

/** What the client is told. An error shows its message only if it is known here, or has `expose`. */
export function problemOf(error: unknown): Problem {
  return knownProblemOf(error) ?? koaProblemOf(isError(error) ? error : {});
}

/** Every 5xx is logged, and so is an error whose message the client does not get to see. */
export function isWorthLogging(error: KoaError): boolean {
  return problemOf(error).status >= 500 || !(error.expose || knownProblemOf(error));
}

/** For the errors of Plugboard and TypeORM. */
export function knownProblemOf(error: unknown): Problem | undefined {
  if (error instanceof HttpError) return problem(error.status, error.message, error.errors);
  if (error instanceof DuplicateError) return problem(409, error.message, error.errors);
  if (error instanceof ValidationError) return problem(422, error.message, error.errors);
  if (error instanceof NotFoundError) return problem(404, error.message);
  if (error instanceof OutdatedError) return problem(412, error.message);
  if (error instanceof UniqueViolationError)
    return problem(
      409,
      `Another record already has that value.${error.constraint ? ` Constraint: ${error.constraint}` : ''}`,
    );
  if (error instanceof ForeignKeyViolationError) return problem(409, error.message);
  if (error instanceof UnfitValueError) return problem(422, error.message);
  if (error instanceof DatabaseUnavailableError) return problem(503, error.message);
  // TypeORM's own words would quote the criteria.
  if (error instanceof EntityNotFoundError) return problem(404, 'There is no such record.');
  if (error instanceof OptimisticLockVersionMismatchError)
    return problem(412, 'The record has been changed meanwhile.');
  return undefined;
}

function koaProblemOf({ status, statusCode, expose, message = '' }: Partial<KoaError>): Problem {
  const code = status || statusCode;
  const known = typeof code === 'number' && code >= 300 && code in STATUS_CODES ? code : 500;
  if (expose) return problem(known, message);
  return problem(known, known >= 500 ? 'Something went wrong on our side.' : `${STATUS_CODES[known]}.`);
}

/** `instanceof` alone misses an error from another realm, and under Jest all of Node's own errors are. */
export function isError(value: unknown): value is KoaError {
  return value instanceof Error || types.isNativeError(value);
}

function problem(status: number, detail: string, errors?: FieldErrors): Problem {
  return { title: STATUS_CODES[status] ?? 'Error', status, detail, errors };
}

/** The problem in words, for a person. */
export function explain({ detail, requestId }: Problem): string {
  return requestId ? `${detail} Try again in a moment. If you report this, give the request id ${requestId}.` : detail;
}

/** Lets an action that is about to throw choose the page that shows the problem. */
export function showProblemWith(ctx: Koa.Context, view: (problem: Problem) => Page): void {
  ctx.state.problemView = view;
}

export function problemPage(problem: Problem): Page {
  return {
    title: `Error: ${problem.title}`,
    body: html`<section class="card narrow">
  <p class="hint">Error ${problem.status}</p>
  <h1>${problem.title}</h1>
  <p>${explain(problem)}</p>
  <p><a href="/">Go to the start page</a></p>
</section>`,
  };
}
