// One zod schema does three jobs: it validates forms and API bodies, gives form fields their constraints, and is
// published in /openapi.json.
import { z } from 'zod';
import { ValidationError } from '../contracts/model-errors.js';

/** One line of text in any script, trimmed and in NFC. Its length is counted in code points. */
export function line(label: string, { min = 0, max }: { min?: number; max: number }): z.ZodString {
  const enter = `Enter ${/^[aeiou]/i.test(label) ? 'an' : 'a'} ${label.toLowerCase()}`;
  return z
    .string({ error: ({ input }) => (input === undefined ? enter : `${label} must be text, given once`) })
    .trim()
    .normalize('NFC')
    .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), `${label} must not contain control characters or broken Unicode`)
    .refine((text) => Array.from(text).length >= min, enter)
    .refine((text) => Array.from(text).length <= max, `${label} must be ${max} characters or fewer`)
    .meta({ minLength: min, maxLength: max });
}

/** Gives the cleaned values, or throws a `ValidationError` with the first fault of each field. */
export function validate<Schema extends z.ZodObject>(schema: Schema, input: object): z.output<Schema> {
  const result = schema.safeParse(input);
  const errors = new Map<string, string>();
  for (const { path, message } of result.error?.issues ?? []) {
    if (path.length > 0 && !errors.has(String(path[0]))) errors.set(String(path[0]), message);
  }
  for (const name of Object.keys(input)) {
    if (!Object.hasOwn(schema.shape, name)) errors.set(name, `Remove the unknown field ${JSON.stringify(name)}`);
  }
  if (result.success && errors.size === 0) return result.data;
  throw new ValidationError(
    errors.size > 0 ? Object.fromEntries(errors) : { '': result.error?.issues[0]?.message ?? '' },
  );
}
