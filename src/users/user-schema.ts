import { z } from 'zod';
import { line } from '../forms/schema.js';

export const userFieldsSchema = z.strictObject({
  fname: line('First name', { min: 1, max: 100 }),
  lname: line('Last name', { max: 100 }).default(''),
  email: line('Email address', { min: 1, max: 254 })
    .regex(z.regexes.html5Email, 'Enter an email address like name@example.com')
    .meta({ minLength: 1, maxLength: 254 }),
});

export const userSchema = z.strictObject({ id: z.int().min(1), ...userFieldsSchema.shape, version: z.int().min(1) });

/** A number, or the digits of one from a query string. */
function wholeNumber(min: number, max: number): z.ZodType<number> {
  const error = `Must be a whole number from ${min} to ${max}`;
  const fromDigits = (value: unknown): unknown =>
    typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
  return z.preprocess(fromDigits, z.int({ error }).min(min, error).max(max, error));
}

export const userQuerySchema = z.object({
  q: z.preprocess((q) => (typeof q === 'string' ? q.replace(/\s/g, ' ') : q), line('Search', { max: 200 })).default(''),
  limit: wholeNumber(1, 200).default(25),
  after: wholeNumber(0, Number.MAX_SAFE_INTEGER).default(0),
});

export const userListSchema = z.strictObject({ users: z.array(userSchema), next: z.int().nullable() });

export type UserFields = z.input<typeof userFieldsSchema>;
export type User = z.output<typeof userSchema>;
export type UserQuery = Partial<z.output<typeof userQuerySchema>>;
export type UserList = z.output<typeof userListSchema>;
