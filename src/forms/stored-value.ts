// A control cannot show every difference between two values: '' and null are both an empty box, and checkboxes have
// no order. Where a save would change the stored value, a hidden field carries it, and an untouched control keeps it.
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { type Field, isDisabled, optionsOf } from './field.js';
import { hasDefault, type Rules } from './rules.js';
import { valueOfField, valueOfText } from './text-to-value.js';
import { textOf } from './value-to-text.js';

/** `shown` is what the browser posts if nobody touches the control. `stored` is left out for an absent value. */
const storedValueSchema = z.strictObject({
  shown: z.array(z.string()),
  stored: z.union([z.string(), z.array(z.string())]).nullish(),
});

export type StoredValue = z.output<typeof storedValueSchema>;

export const storedValueName = (name: string): string => `${name}:stored`;

export const isStoredValueName = (name: string): boolean => name.endsWith(':stored');

/** What the hidden field must carry for a filled field. Most values need none. */
export function storedValueFor(field: Field, value: unknown): StoredValue | undefined {
  const { rules, type } = field;
  if (!rules || type === 'password' || type === 'file') return undefined;
  if (rules.format === 'line' && value && !isDisabled(field)) return undefined; // an input keeps every valid line
  if (value === undefined && (!rules.optional || hasDefault(rules))) return undefined;
  if (value === null && !rules.nullable) return undefined;
  const isPosted = value === '' ? !rules.acceptsEmpty : typeof value === 'string' && rules.isList;
  if (isPosted) return undefined; // the schema would not accept it as a stored value

  const text = Array.isArray(value) ? value.map(textOf) : textOf(value);
  const carried = { shown: postedBy(field), stored: value === undefined || value === null ? value : text };
  return isDeepStrictEqual(valueOfField(rules, carried.shown), restore(rules, carried)) ? undefined : carried;
}

/** The client could have written it, so it is checked like any other input. */
export function readStoredValue(json: unknown): StoredValue | undefined {
  try {
    return typeof json === 'string' ? storedValueSchema.parse(JSON.parse(json)) : undefined;
  } catch {
    return undefined;
  }
}

export function restore(rules: Rules, { stored }: StoredValue): unknown {
  const isText = ['text', 'day', 'time', 'datetime'].includes(rules.kind);
  const read = (text: string): unknown => (isText ? text : valueOfText(rules, text));
  return Array.isArray(stored) ? stored.map(read) : typeof stored === 'string' ? read(stored) : stored;
}

function postedBy(field: Field): string[] {
  const { type, value, values, checked, options } = field;
  if (isDisabled(field)) return [];
  if (type === 'checkbox') return checked ? [String(value ?? 'on')] : [];
  if (values && options) return optionsOf(field).flatMap(({ value }) => (values.includes(value) ? value : []));
  if (values) return [...values];
  const text = textOf(value).toWellFormed().replaceAll('\0', '\ufffd'); // as the HTML parser does
  return [['textarea', 'hidden', 'select', 'radio'].includes(type) ? text : text.replace(/[\r\n]/g, '')];
}
