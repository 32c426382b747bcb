import type { z } from 'zod';
import { NotFoundError, ValidationError } from '../contracts/model-errors.js';
import { HttpError } from './http-error.js';
import type { Context } from './route.js';

/** A name that is given more than once has an array, which a schema then refuses by name. */
export type Parameters = Record<string, string | string[]>;

export function parseUrlEncoded(text: string, notUtf8Status = 400): Parameters {
  const parameters = new Map<string, string[]>();
  for (const pair of text.split('&').filter(Boolean)) {
    const [encodedName = '', ...rest] = pair.split('=');
    const name = decode(encodedName, encodedName, notUtf8Status);
    const values = parameters.get(name) ?? [];
    values.push(decode(rest.join('='), name, notUtf8Status));
    parameters.set(name, values);
  }
  return Object.fromEntries(
    [...parameters].map(([name, values]) => [name, values.length > 1 ? values : values.join()]),
  );
}

/** The query string, checked by a schema. An empty parameter counts as left out, and unknown ones are ignored. */
export function readQuery<Schema extends z.ZodObject>(ctx: Context, schema: Schema): z.output<Schema> {
  const given = Object.entries(parseUrlEncoded(ctx.querystring)).filter(([, value]) => value !== '');
  const result = schema.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  const errors = Object.fromEntries(result.error.issues.map(({ path, message }) => [String(path[0]), message]));
  throw new HttpError(400, new ValidationError(errors).message, errors);
}

/** The `:id` of the path. Anything but a plain positive integer names no record. */
export function readId(ctx: Context): number {
  const { id = '' } = ctx.params;
  if (/^[1-9]\d{0,14}$/.test(id)) return Number(id);
  throw new NotFoundError('There is nothing at this address.');
}

/** `URLSearchParams` would turn Latin-1 escapes into U+FFFD without a word. */
function decode(text: string, name: string, notUtf8Status: number): string {
  try {
    return decodeURIComponent(text.replaceAll('+', ' '));
  } catch {
    const message = 'Must be percent-encoded UTF-8';
    const malformed = /%(?![\da-f]{2})/i.test(text);
    throw new HttpError(malformed ? 400 : notUtf8Status, `${name}: ${message}`, { [name]: message });
  }
}
