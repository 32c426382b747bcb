// zod, as in Plugboard, so that the choice of validator decides nothing.
import { StandardSchemaValidationPipe } from '@nestjs/common';
import { z } from 'zod';

/** Named only where there is a schema. As a global pipe it would slow every route. */
export const validation = new StandardSchemaValidationPipe({ errorHttpStatusCode: 422 });

const line = (min: number, max: number): z.ZodString =>
  z
    .string()
    .trim()
    .normalize('NFC')
    .min(min)
    .max(max)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u);

export const userFieldsSchema = z.strictObject({
  fname: line(1, 100),
  lname: line(0, 100).default(''),
  email: line(1, 254).regex(z.regexes.html5Email),
});

export const userQuerySchema = z.object({
  q: line(0, 200).default(''),
  limit: z.coerce.number().int().min(1).max(200).default(25),
  after: z.coerce.number().int().min(0).default(0),
});

export type UserFields = z.output<typeof userFieldsSchema>;
export type UserQuery = z.output<typeof userQuerySchema>;
