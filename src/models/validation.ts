// One zod schema does three jobs: it validates forms and API bodies, gives a form its fields, and is published in
// /openapi.json.
import { z } from 'zod';
import { ValidationError } from '../contracts/model-errors.js';
import { askFor, asSubject, noControlCharacters } from './wording.js';

/** Full paths stop here, or a long list of wrong items would give an answer many times the size of the request. */
const MAX_ERRORS = 100;

/** Not zod's global registry, whose entries are published. A schema that is refined inherits its entry. */
const lines = z.registry<{ isLine: true }>();

export const isLine = (schema: z.core.$ZodType): boolean => lines.get(schema) !== undefined;

/** One line of text in any script, trimmed and in NFC. Its length is counted in code points. */
export function line(label: string, { min = 0, max }: { min?: number; max: number }): z.ZodString {
  const enter = askFor(label);
  const mustBe = `${asSubject(label)} must be`;
  const notText = (input: unknown): string => (input === undefined ? enter : `${mustBe} text, given once`);
  return z
    .string({ error: ({ code, input }) => (code === 'invalid_type' ? notText(input) : undefined) })
    .trim()
    .normalize('NFC')
    .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), noControlCharacters(label))
    .refine((text) => Array.from(text).length >= min, {
      error: ({ input }) => (input === '' ? enter : `${mustBe} at least ${min} characters`),
    })
    .refine((text) => Array.from(text).length <= max, `${mustBe} ${max} characters or fewer`)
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
  options?: z.core.ParseContext<z.core.$ZodIssue>,
): z.output<Schema> {
  const result = schema.safeParse(input, options);
  const errors = new Map<string, string>();
  for (const { path, message } of result.error?.issues ?? []) {
    if (path.length > 0 && !errors.has(String(path[0]))) errors.set(String(path[0]), message);
    if (path.length > 1 && errors.size < MAX_ERRORS && !errors.has(fullPath(path))) errors.set(fullPath(path), message);
  }
  for (const name of Object.keys(input)) {
    if (!Object.hasOwn(schema.shape, name)) errors.set(name, `Remove the unknown field ${JSON.stringify(name)}`);
  }
  if (result.success && errors.size === 0) return result.data;
  throw new ValidationError(
    errors.size > 0 ? Object.fromEntries(errors) : { '': result.error?.issues[0]?.message ?? '' },
  );
}

function fullPath([name, ...inside]: PropertyKey[]): string {
  return String(name) + inside.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
}
