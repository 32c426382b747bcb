// What a browser does to the value of a control. The rules are the HTML standard's "value sanitization".
import { type Field, optionsOf } from './field.js';
import { dateOf, NUMBER, textOf, TIME } from './value-to-text.js';

/** What the browser posts for a field that nobody touches, unless the field is disabled. */
export function postedBy(field: Field): string[] {
  const { type, value, values, checked, options } = field;
  if (type === 'checkbox') return checked ? [String(value ?? 'on')] : [];
  if (values && options) {
    const chosen = new Set(values);
    return optionsOf(field).flatMap(({ value }) => (chosen.has(value) ? value : []));
  }
  if (values) return [...values];
  const text = textOf(value).toWellFormed().replaceAll('\0', '\ufffd'); // as the HTML parser does
  if (['textarea', 'hidden', 'select', 'radio'].includes(type)) return [text];
  if (type === 'color') return [text.toLowerCase() || '#000000'];
  if (type === 'range') return [String(sliderValue(field, text))];
  if (type === 'datetime-local') return [text.replace(/(?<=\.\d\d?)0+$/, '')];
  const line = text.replace(/[\r\n]/g, '');
  return [type === 'url' ? line.replace(/^[ \t\f]+|(?<![ \t\f])[ \t\f]+$/g, '') : line];
}

/** False if the browser may empty the input, or put another value in its place. */
export function fitsInput(field: Field): boolean {
  const text = textOf(field.value);
  if (text === '') return true;
  switch (field.type) {
    case 'number':
      return NUMBER.test(text) && Number.isFinite(Number(text));
    case 'range':
      return String(sliderValue(field, text)) === text;
    case 'color':
      return /^#[\da-f]{6}$/i.test(text) || field.options !== undefined; // with options, it is no <input>
    case 'time':
      return TIME.safeParse(text).success;
    case 'month':
      return isDate(`${text}-01`);
    case 'week':
      return /^(?!0000)\d{4}-W(0[1-9]|[1-4]\d|5[0-2])$/.test(text); // not every year has a week 53
    case 'date':
    case 'datetime-local':
      return isDate(text);
    default:
      return true;
  }
}

const isDate = (text: string): boolean => dateOf(text) !== undefined && !text.startsWith('0000');

/** A slider always has a value: within its limits, on one of its steps, and in the middle if it was given none. */
function sliderValue({ attributes = {} }: Field, text: string): number {
  const read = (given: unknown): number | undefined => (NUMBER.test(textOf(given)) ? Number(given) : undefined);
  const min = read(attributes.min) ?? 0;
  const max = Math.max(min, read(attributes.max) ?? 100);
  const value = Math.min(Math.max(read(text) ?? (min + max) / 2, min), max);
  const tidy = (number: number): number => Number(number.toPrecision(15)); // a browser counts in decimals
  if (attributes.step === 'any') return tidy(value);
  const step = read(attributes.step) || 1;
  const first = read(attributes.min) ?? read(text) ?? 0;
  const nearest = tidy(first + Math.round(tidy((value - first) / step)) * step);
  return nearest > max ? tidy(nearest - step) : nearest;
}
