import type { z } from 'zod';
import { ValidationError } from '../contracts/model-errors.js';
import { safeParse, safeParseAsync } from '../models/safe-parse.js';
import { errorsIn } from '../models/validation.js';
import { Post } from './zod/post.js';

/**
 * Turns what a browser posted into the schema's types, and validates it: gives the values, or throws a
 * `ValidationError`. `posted` comes from `readForm`, or is the `ctx.request.body` of a multipart middleware.
 */
export function parseForm<Schema extends z.ZodObject>(schema: Schema, posted: unknown): z.output<Schema> {
  const post = new Post(schema, posted);
  for (const field of post.restored) if (!safeParse(field.schema, field.input).success) field.useShownValue();
  return valuesOf(post, safeParse(post.schema, post.input, { error: post.wording }));
}

/** `parseForm` for a schema that has asynchronous checks or transforms. */
export async function parseFormAsync<Schema extends z.ZodObject>(
  schema: Schema,
  posted: unknown,
): Promise<z.output<Schema>> {
  const post = new Post(schema, posted);
  for (const field of post.restored)
    if (!(await safeParseAsync(field.schema, field.input)).success) field.useShownValue();
  return valuesOf(post, await safeParseAsync(post.schema, post.input, { error: post.wording }));
}

function valuesOf<Schema extends z.ZodObject>(
  post: Post<Schema>,
  result: z.ZodSafeParseResult<z.output<Schema>>,
): z.output<Schema> {
  const errors = { ...post.faults(result.data), ...errorsIn(post.schema, post.input, result.error) };
  if (!result.success || Object.keys(errors).length > 0) throw new ValidationError(errors);
  // zod keeps the key of an empty field that a preprocess has seen. Other empty fields have none.
  for (const [name, value] of Object.entries(result.data)) if (value === undefined) delete result.data[name];
  return result.data;
}
