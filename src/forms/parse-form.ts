import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import { ValidationError } from '../contracts/model-errors.js';
import { validate } from '../models/validation.js';
import { noControlCharacters } from '../models/wording.js';
import { labelOf, messageFor, unreadableMessage } from './messages.js';
import { readFields } from './read-schema.js';
import type { Rules } from './rules.js';
import { isStoredValueName, readStoredValue, restore, storedValueName } from './stored-value.js';
import { UNREADABLE, valueOfField } from './text-to-value.js';
import { listOf } from './value-to-text.js';

/** A schema never changes, so it is read once. */
const knownFields = new WeakMap<z.ZodObject, Map<string, Rules>>();

/**
 * Turns what a browser posted into the schema's types, and validates it: gives the values, or throws a
 * `ValidationError`. `posted` comes from `readForm`, or is the `ctx.request.body` of a multipart middleware.
 */
export function parseForm<Schema extends z.ZodObject>(schema: Schema, posted: unknown): z.output<Schema> {
  const fields = knownFields.get(schema) ?? readFields(schema);
  knownFields.set(schema, fields);
  if (typeof posted !== 'object' || posted === null || Array.isArray(posted))
    throw new ValidationError({ '': 'The form did not arrive. Send it again' });

  // With no prototype, so that a field may be called `constructor`.
  const input: Record<string, unknown> = Object.assign(Object.create(null), posted);
  const faults = new Map<string, string>();
  for (const [name, rules] of fields) {
    let value = readPosted(rules, input[name]);
    const stored = readStoredValue(input[storedValueName(name)]);
    if (stored) {
      const isUntouched = isDeepStrictEqual(value, valueOfField(rules, stored.shown));
      const original = restore(rules, stored);
      if (isUntouched && schema.shape[name].safeParse(original).success) value = original;
    }
    if (value === undefined) delete input[name];
    else input[name] = value;
    const fault = faultIn(name, value, rules);
    if (fault) faults.set(name, fault);
  }
  // Also that of a disabled field which this schema omits. A damaged one stays, and is refused as an unknown field.
  for (const name of Object.keys(input))
    if (isStoredValueName(name) && readStoredValue(input[name])) delete input[name];

  const wording: z.core.$ZodErrorMap = (issue) => {
    const name = String(issue.path?.[0]);
    const rules = fields.get(name);
    return rules ? messageFor(issue, input[name], labelOf(name, rules), rules) : 'Check the form and send it again';
  };
  let errors = {};
  try {
    const values = validate(schema, input, { error: wording });
    if (faults.size === 0) return values;
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    errors = error.errors;
  }
  throw new ValidationError({ ...Object.fromEntries(faults), ...errors });
}

function readPosted(rules: Rules, posted: unknown): unknown {
  const texts = posted === null ? [posted] : listOf(posted);
  return texts.every((text) => typeof text === 'string') ? valueOfField(rules, texts) : UNREADABLE;
}

/** Faults that a schema may let through. PostgreSQL cannot store NUL, and no database half of a surrogate pair. */
function faultIn(name: string, value: unknown, rules: Rules): string | undefined {
  const items = listOf(value);
  if (items.includes(UNREADABLE)) return unreadableMessage(labelOf(name, rules), rules);
  const isBroken = items.some((item) => typeof item === 'string' && (item.includes('\0') || !item.isWellFormed()));
  return isBroken ? noControlCharacters(labelOf(name, rules)) : undefined;
}
