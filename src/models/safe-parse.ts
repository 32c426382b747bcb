// zod's `safeParse` and `safeParseAsync`, without two faults. zod drops the promises of some asynchronous checks, and
// Node ends the process if one of those rejects. And its call stack overflows on a list with very many wrong items.
import { z } from 'zod';
import { definitionOf, rebuildSchema, withDefinition } from './rebuild-schema.js';

type Schema = z.core.$ZodType;
type Result<Parsed extends Schema> = z.ZodSafeParseResult<z.output<Parsed>>;
type OnPromise = (promise: Promise<unknown>, field: string | undefined) => Promise<unknown>;
export type ParseOptions = z.core.ParseContext<z.core.$ZodIssue>;

const MAX_ISSUES_IN_LIST = 1000;

export class AsyncSchemaError extends z.core.$ZodAsyncError {
  constructor(field: string | undefined) {
    super();
    this.message =
      `${field === undefined ? 'The schema' : `"${field}"`} has an asynchronous check or transform. ` +
      "For a form, use `await parseFormAsync(schema, posted)`. For other input, use zod's `safeParseAsync`.";
  }
}

const syncCopies = new WeakMap<Schema, Schema>();

/** Throws an `AsyncSchemaError` if a function in the schema gives a promise. */
export function safeParse<Parsed extends Schema>(
  schema: Parsed,
  input: unknown,
  options?: ParseOptions,
): Result<Parsed> {
  const copy = syncCopies.get(schema) ?? safeCopy(schema, refusePromise);
  syncCopies.set(schema, copy);
  return z.safeParse(copy as Parsed, input, options);
}

function refusePromise(promise: Promise<unknown>, field: string | undefined): never {
  promise.catch(() => {}); // the error below is the one to act on
  throw new AsyncSchemaError(field);
}

/** Rejects with the first error that a function in the schema rejects with. */
export function safeParseAsync<Parsed extends Schema>(
  schema: Parsed,
  input: unknown,
  options?: ParseOptions,
): Promise<Result<Parsed>> {
  return new Promise((resolve, reject) => {
    // After a rejection, zod gets a promise that never settles. So it goes no further, and has no rejection to drop.
    const copy = safeCopy(schema, (promise) => promise.catch((error) => new Promise(() => reject(error))));
    z.safeParseAsync(copy, input, options).then(resolve, reject);
  });
}

function safeCopy<Parsed extends Schema>(schema: Parsed, onPromise: OnPromise): Parsed {
  return rebuildSchema(schema, (part, field) => {
    const watched =
      <Args extends unknown[]>(run: (...args: Args) => unknown) =>
      (...args: Args): unknown => {
        const result = run(...args);
        return result instanceof Promise ? onPromise(result, field) : result;
      };
    const def = definitionOf(part);
    const transform = (def.type === 'transform' || def.type === 'pipe') && def.transform;
    const checks = def.checks?.map(({ _zod }) => ({
      _zod: { def: _zod.def, onattach: _zod.onattach, check: watched(_zod.check.bind(_zod)) },
    }));
    const changes = { ...(transform && { transform: watched(transform) }), ...(checks && { checks }) };
    if (def.type === 'array') return withFewIssues(withDefinition(part, changes));
    return transform || checks?.length ? withDefinition(part, changes) : part;
  });
}

function withFewIssues(list: Schema): Schema {
  const run = list._zod.run.bind(list._zod);
  list._zod.run = (payload, context) => {
    const result = run(payload, context);
    return result instanceof Promise ? result.then(dropIssues) : dropIssues(result);
  };
  return list;
}

function dropIssues(result: z.core.ParsePayload): z.core.ParsePayload {
  // One that stops the later checks must stay, or those would run on values of the wrong type.
  const stopping = result.issues.splice(MAX_ISSUES_IN_LIST).find((issue) => !issue.continue);
  if (stopping) result.issues.push(stopping);
  return result;
}
