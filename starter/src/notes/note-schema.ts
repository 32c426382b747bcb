import { line } from 'plugboard';
import { z } from 'zod';

const isStorable = (date: Date): boolean => date.getUTCFullYear() >= 1900 && date.getUTCFullYear() <= 9999;

/** A codec converts both ways: a moment is ISO 8601 text in JSON and in the form, and a `Date` in the code. */
const moment = z.codec(
  z.iso.datetime({ offset: true, error: 'Give a date, a time and its zone, such as 2030-01-31T10:00:00Z' }),
  z.date().refine(isStorable, 'Choose a year from 1900 to 9999'),
  { decode: (text) => new Date(text), encode: (date) => date.toISOString() },
);

/** One schema checks the input, makes the form, and describes the API. The form shows and takes times in UTC. */
export const noteSchema = z.object({
  text: line('Text', { min: 1, max: 200 }),
  dueAt: moment.nullable().default(null).meta({ title: 'Due' }),
});

export type NoteFields = z.output<typeof noteSchema>;

/** The largest value of an `integer` column. PostgreSQL refuses to compare an id with a larger number. */
export const MAX_ID = 2 ** 31 - 1;

/** `?after=` is the id of the last note of the page before. */
export const pageQuery = z.object({ after: z.coerce.number().int().min(0).max(MAX_ID).default(0) });
