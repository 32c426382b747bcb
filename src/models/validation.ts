// One zod schema does three jobs: it validates forms and API bodies, gives a form its fields, and is published in
// /openapi.json.
import { z } from 'zod';
import { type FieldErrors, ValidationError } from '../contracts/model-errors.js';
import { type ParseOptions, safeParse } from './safe-parse.js';
import { askFor, asSubject, noControlCharacters } from './wording.js';

/** Full paths and unknown fields stop here, or the answer could be many times the size of the request. */
const MAX_ERRORS = 100;

/** Not zod's global registry, whose entries are published. A schema that is refined inherits its entry. */
const lines = z.registry<{ isLine: true }>();

export const isLine = (schema: z.core.$ZodType): boolean => lines.get(schema) !== undefined;

/** To normalize a row of combining marks takes time in the square of its length. No language needs this many. */
const TOO_MANY_MARKS = /(?<!\p{M})\p{M}{1000}/u;

/** Normalizing joins at most four code points into one, and a code point has at most two UTF-16 units. */
const MAX_SHRINKING = 8;

/** One line of text in any script, trimmed and in NFC. Its length is counted in code points. */
export function line(label: string, { min = 0, max }: { min?: number; max: number }): z.ZodString {
  const enter = askFor(label);
  const mustBe = `${asSubject(label)} must be`;
  const notText = (input: unknown): string => (input === undefined ? enter : `${mustBe} text, given once`);
  const isFarTooLong = (text: string): boolean => text.length > MAX_SHRINKING * max;
  return z
    .string({ error: ({ code, input }) => (code === 'invalid_type' ? notText(input) : undefined) })
    .trim()
    .overwrite((text) => (isFarTooLong(text) || TOO_MANY_MARKS.test(text) ? text : text.normalize('NFC')))
    .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), noControlCharacters(label))
    .refine((text) => Array.from(text).length >= min, {
      error: ({ input }) => (input === '' ? enter : `${mustBe} at least ${min} characters`),
    })
    .refine((text) => Array.from(text).length <= max, `${mustBe} ${max} characters or fewer`)
    .refine((text) => !TOO_MANY_MARKS.test(text), noControlCharacters(label))
    .meta({ title: label, minLength: min, maxLength: max })
    .register(lines, { isLine: true });
}

/**
 * Gives the cleaned values, or throws a `ValidationError` with the first fault of each field. A fault inside a field
 * is also given under its full path, such as `lines[2].quantity`. `options` are those of zod's `parse`.
 */
export function validate<Schema extends z.ZodObject>(
  schema: Schema,
  input: object,
  options?: ParseOptions,
): z.output<Schema> {
  const result = safeParse(schema, input, options);
  const errors = errorsIn(schema, input, result.error);
  if (result.success && Object.keys(errors).length === 0) return result.data;
  throw new ValidationError(errors);
}

/** The messages for zod's error, and for the keys of the input that the schema does not have. */
export function errorsIn(schema: z.ZodObject, input: object, error: z.ZodError | undefined): FieldErrors {
  const errors = new Map<string, string>();
  for (const { path, message } of error?.issues ?? []) {
    if (path.length > 0 && !errors.has(String(path[0]))) errors.set(String(path[0]), message);
    if (path.length > 1 && errors.size < MAX_ERRORS && !errors.has(fullPath(path))) errors.set(fullPath(path), message);
  }
  const unknown = Object.keys(input).filter((name) => !Object.hasOwn(schema.shape, name));
  for (const name of unknown.slice(0, MAX_ERRORS)) errors.set(name, `Remove the unknown field ${JSON.stringify(name)}`);
  if (error && errors.size === 0) errors.set('', error.issues[0]?.message ?? '');
  return Object.fromEntries(errors);
}

function fullPath([name, ...inside]: PropertyKey[]): string {
  return String(name) + inside.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
}
