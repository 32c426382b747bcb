import { parse } from 'node:querystring';
import type { z } from 'zod';
import { NotFoundError, ValidationError } from '../contracts/model-errors.js';
import { safeParse } from '../models/safe-parse.js';
import { HttpError } from './http-error.js';
import type { Context } from './route.js';

/** A name that is given more than once has an array, which a schema then refuses by name. */
export type Parameters = Record<string, string | string[]>;

export function parseUrlEncoded(text: string, notUtf8Status = 400): Parameters {
  if (text.includes('%')) for (const pair of text.split('&')) assertUtf8(pair, notUtf8Status);
  return { ...parse(text, '&', '=', { maxKeys: 0 }) } as Parameters;
}

/** The query string, checked by a schema. An empty parameter counts as left out, and unknown ones are ignored. */
export function readQuery<Schema extends z.ZodObject>(ctx: Context, schema: Schema): z.output<Schema> {
  const given = Object.entries(parseUrlEncoded(ctx.querystring)).filter(([, value]) => value !== '');
  const result = safeParse(schema, Object.fromEntries(given));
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

/** Every parser turns Latin-1 escapes into U+FFFD without a word. */
function assertUtf8(pair: string, notUtf8Status: number): void {
  let [name = ''] = pair.split('=');
  try {
    name = decodeURIComponent(name.replaceAll('+', ' '));
    decodeURIComponent(pair);
  } catch {
    const message = 'Must be percent-encoded UTF-8';
    const malformed = /%(?![\da-f]{2})/i.test(pair);
    throw new HttpError(malformed ? 400 : notUtf8Status, `${name}: ${message}`, { [name]: message });
  }
}
