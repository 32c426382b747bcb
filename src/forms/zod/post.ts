import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import { type FieldErrors, ValidationError } from '../../contracts/model-errors.js';
import { noControlCharacters } from '../../models/wording.js';
import { configuredMessage, labelOf, messageFor, unreadableMessage } from '../messages.js';
import { acceptingPostedText, inputOf, PostedText } from './preprocess.js';
import { readFields } from './read-schema.js';
import { cannotRoundTrip, isSame } from './round-trip.js';
import type { Rules } from '../rules.js';
import { isStoredValueName, readStoredValue, restore, storedValueName } from './stored-value.js';
import { UNREADABLE, valueOfField } from '../text-to-value.js';
import { listOf } from '../value-to-text.js';

/** A schema never changes, so it is read once. */
const knownSchemas = new WeakMap<z.ZodObject, { fields: Map<string, Rules>; copy: z.ZodObject }>();

/** An untouched field whose input came from its hidden field. */
interface RestoredField {
  schema: z.ZodType;
  input: unknown;
  /** For an input that the schema refuses. */
  useShownValue(): void;
}

/** What a browser posted, turned into the input of a schema. */
export class Post<Schema extends z.ZodObject> {
  readonly schema: Schema;
  /** With no prototype, so that a field may be called `constructor`. */
  readonly input: Record<string, unknown> = Object.create(null);
  readonly restored: RestoredField[] = [];
  readonly #fields: Map<string, Rules>;
  readonly #expected = new Map<string, string>();

  constructor(schema: Schema, posted: unknown) {
    const known = knownSchemas.get(schema) ?? { fields: readFields(schema), copy: acceptingPostedText(schema) };
    knownSchemas.set(schema, known);
    this.schema = known.copy as Schema;
    this.#fields = known.fields;
    if (typeof posted !== 'object' || posted === null || Array.isArray(posted))
      throw new ValidationError({ '': 'The form did not arrive. Send it again' });

    Object.assign(this.input, posted);
    for (const [name, rules] of this.#fields) this.#readField(name, rules);
    // The hidden fields have done their work, also that of a disabled field which this schema omits.
    for (const name of Object.keys(this.input).filter(isStoredValueName)) {
      if (!readStoredValue(this.input[name])) break; // a damaged one stays, and is refused as an unknown field
      delete this.input[name];
    }
  }

  /** zod's error map for this post. */
  readonly wording: z.core.$ZodErrorMap = (issue) => {
    const name = String(issue.path?.[0]);
    const rules = this.#fields.get(name);
    const configured = configuredMessage(issue);
    if (configured || !rules) return configured ?? 'Check the form and send it again';
    const input = this.input[name];
    const value = input instanceof PostedText && !rules.isList ? valueOfField(rules, textsIn(input)) : input;
    return messageFor(issue, value, labelOf(name, rules), rules);
  };

  /** Faults that a schema may let through. `values` is its output, if it has accepted the post. */
  faults(values: Record<string, unknown> | undefined): FieldErrors {
    const faults = new Map<string, string>();
    for (const [name, rules] of this.#fields) {
      const items = itemsIn(this.input[name]);
      const expected = this.#expected.get(name);
      if (items.includes(UNREADABLE)) faults.set(name, unreadableMessage(labelOf(name, rules), rules));
      else if (items.some(isBrokenText)) faults.set(name, noControlCharacters(labelOf(name, rules)));
      else if (values && expected && !isSame(values[name], expected)) faults.set(name, cannotRoundTrip(name));
    }
    return Object.fromEntries(faults);
  }

  #readField(name: string, rules: Rules): void {
    const texts = this.input[name] === null ? [null] : listOf(this.input[name]);
    if (!texts.every((text) => typeof text === 'string')) return this.#set(name, UNREADABLE);
    const input = inputOf(rules, texts);
    const carried = readStoredValue(this.input[storedValueName(name)]);
    if (!carried) return this.#set(name, input);

    if (!isDeepStrictEqual(input, inputOf(rules, carried.shown))) {
      const isUnchecked = texts.length === 0 && rules.kind === 'boolean' && !rules.isList;
      return this.#set(name, isUnchecked ? inputOf({ ...rules, optional: false, nullable: false }, []) : input);
    }
    const original = restore(rules, carried);
    this.#set(name, original);
    if (carried.expected) this.#expected.set(name, carried.expected);
    // With nothing posted, as for a disabled field, there is no other value to use. The schema's message is shown.
    if (texts.length > 0 && !isDeepStrictEqual(original, input)) {
      const schema = this.schema.shape[name];
      this.restored.push({ schema, input: original, useShownValue: () => this.#set(name, input) });
    }
  }

  #set(name: string, input: unknown): void {
    if (input === undefined) delete this.input[name];
    else if (this.#fields.get(name)?.format === 'url' && itemsIn(input).some(hasHugeHost))
      this.input[name] = UNREADABLE;
    else this.input[name] = input;
  }
}

const textsIn = ({ text }: PostedText): string[] => [text ?? []].flat();

const itemsIn = (input: unknown): unknown[] =>
  listOf(input).flatMap((item) => (item instanceof PostedText ? textsIn(item) : item));

/** To parse a host takes time in the square of its length, and no real one has over 253 characters. */
const hasHugeHost = (url: unknown): boolean =>
  typeof url === 'string' && /^[^a-z]*(https?|wss?|ftp|file):[/\\]*[^/\\?#]{4096}/i.test(url.replace(/[\t\n\r]/g, ''));

/** PostgreSQL cannot store NUL, and no database half of a surrogate pair. */
const isBrokenText = (item: unknown): boolean =>
  typeof item === 'string' && (item.includes('\0') || !item.isWellFormed());
