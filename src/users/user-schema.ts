import { z } from 'zod';
import { line } from '../models/validation.js';
import { asciiAddress, hasStrayDot } from './email-address.js';

/** Spaces, characters that are never drawn, marks with no letter to sit on, and three symbols that are drawn blank. */
const BLANK = /^[\s\p{Default_Ignorable_Code_Point}\p{Format}\p{Mn}\p{Me}\u2800\ufffc\u{1d159}]*$/u;

export const isBlank = (text: string): boolean => BLANK.test(text);

function name(label: string, min: number): z.ZodString {
  const error = `${label} must not be made of invisible characters only`;
  return line(label, { min, max: 100 }).refine((text) => text === '' || !isBlank(text), error);
}

const email = line('Email address', { min: 1, max: 254 })
  .refine((address) => address.length <= 2 * 254, { abort: true }) // the checks below are slow on long text
  .overwrite(asciiAddress)
  .max(254, 'Email address must be 254 characters or fewer once its domain is in ASCII')
  .refine(
    (address) => !/@.*\P{ASCII}/u.test(address),
    'Enter the part after the @ in lower case, with no invisible or stray characters',
  )
  .regex(z.regexes.html5Email, 'Enter an email address like name@example.com')
  .meta({ minLength: 1, maxLength: 254 });

export const userFieldsSchema = z.strictObject({
  fname: name('First name', 1),
  lname: name('Last name', 0).default(''),
  email: email.meta({ pattern: '^[^@]+@[^@]+$', description: 'A domain in any script is stored in its xn-- form' }),
});

/** Stricter, for a new user or a changed address. A stored address can be older than this rule, and may stay. */
export const newAddressSchema = userFieldsSchema.extend({
  email: userFieldsSchema.shape.email.refine(
    (address) => !hasStrayDot(address),
    'Enter an email address with no dot at the start, before the @ or beside another dot',
  ),
});

export const userSchema = z.strictObject({
  id: z.int().min(1),
  ...userFieldsSchema.shape,
  email,
  version: z.int().min(1),
});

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

/** The list page also takes `before`, in place of `after`: its "Previous page" link shows the users before that id. */
export const listPageQuerySchema = userQuerySchema.extend({
  before: wholeNumber(1, Number.MAX_SAFE_INTEGER).optional(),
});

export const userListSchema = z.strictObject({ users: z.array(userSchema), next: z.int().nullable() });

export type UserFields = z.input<typeof userFieldsSchema>;
export type User = z.output<typeof userSchema>;
export type UserQuery = Partial<z.output<typeof userQuerySchema>>;
export type UserList = z.output<typeof userListSchema>;
