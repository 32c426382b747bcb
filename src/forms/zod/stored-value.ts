// A control cannot show every difference between two values: '' and null are both an empty box, and checkboxes have
// no order. Where a save would change the stored value, a hidden field carries it, and an untouched control keeps it.
import { z } from 'zod';
import { inputOf } from './preprocess.js';
import type { Rules } from '../rules.js';
import { valueOfText } from '../text-to-value.js';

/** Not `z.array`, which makes an issue for each wrong item of a long list. */
const texts = z.custom<string[]>((list) => Array.isArray(list) && list.every((item) => typeof item === 'string'));

const storedValueSchema = z.strictObject({
  /** What the browser posts if nobody touches the control. */
  shown: texts,
  /** The schema's input for an untouched control. It is left out for an absent value. */
  stored: z.union([z.string(), texts]).nullish(),
  /** In place of `stored`: read these texts as if they had been posted. */
  texts: texts.optional(),
  /** What the schema must give for an untouched control, if that could not be settled when the form was made. */
  expected: z.string().optional(),
});

export type StoredValue = z.output<typeof storedValueSchema>;

export const storedValueName = (name: string): string => `${name}:stored`;

export const isStoredValueName = (name: string): boolean => name.endsWith(':stored');

/** The client could have written it, so it is checked like any other input. */
export function readStoredValue(json: unknown): StoredValue | undefined {
  try {
    return typeof json === 'string' ? storedValueSchema.safeParse(JSON.parse(json)).data : undefined;
  } catch {
    return undefined;
  }
}

/** What the schema is given for an untouched control. */
export function restore(rules: Rules, { stored, texts }: StoredValue): unknown {
  if (texts) return inputOf(rules, texts);
  const isText = ['text', 'day', 'time', 'datetime'].includes(rules.kind);
  const read = (text: string): unknown => (isText || text === '' ? text : valueOfText(rules, text));
  return Array.isArray(stored) ? stored.map(read) : typeof stored === 'string' ? read(stored) : stored;
}
