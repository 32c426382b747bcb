// From a value to the text that a form control shows. Nothing here depends on the server's time zone.
import { types } from 'node:util';
import { z } from 'zod';

const DAY = z.iso.date();
export const TIME = z.iso.time();
const DAY_AND_TIME = z.iso.datetime({ local: true, offset: true });

export const NUMBER = /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i;

export const listOf = (value: unknown): unknown[] =>
  Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];

/** The value as text, with nothing lost. What has no text, such as an object in a forged post, gives none. */
export function textOf(value: unknown): string {
  if (types.isDate(value)) return Number.isNaN(value.getTime()) ? '' : value.toISOString();
  if (Array.isArray(value)) return value.map(textOf).join();
  if (Object.is(value, -0)) return '-0';
  if (value === undefined || value === null) return '';
  // An object of a class, such as a URL or a decimal, may know its own text.
  const { toString } = value as { toString?: unknown };
  return typeof toString === 'function' && toString !== Object.prototype.toString ? String(toString.call(value)) : '';
}

/** Reads an ISO day, or a day and a time. Text without a time zone is in UTC. */
export function dateOf(text: string): Date | undefined {
  if (DAY.safeParse(text).success) return new Date(text);
  if (!DAY_AND_TIME.safeParse(text).success) return undefined;
  return new Date(hasZone(text) ? text : `${text}Z`);
}

export const hasZone = (text: string): boolean => /(Z|[+-]\d\d:\d\d)$/.test(text);

/** The text in the form that an `<input>` of this type needs. Text that is no date or time is left as it is. */
export function textForInput(type: string, text: string): string {
  if (type === 'time') return text.replace(/^\d{4}-\d\d-\d\dT(.*)Z$/, '$1').replace(/(?<=:\d\d\.\d{3})\d+$/, '');
  if (type !== 'date' && type !== 'datetime-local') return text;
  const date = dateOf(text.replace(' ', 'T')); // SQL has a space there
  if (!date) return text;
  return type === 'date' ? text.slice(0, 10) : date.toISOString().replace(/(:00\.000|\.000)?Z$/, '');
}
