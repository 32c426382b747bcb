import type { FieldErrors } from '../contracts/model-errors.js';
import { ASYNCHRONOUS } from './zod/conversion.js';
import { type Field, type FieldInput, isButton, isDisabled, takesSeveral } from './field.js';
import { normalizeField, normalizeValues, unknownOptions } from './normalize-field.js';
import { cannotRoundTrip, storedValueFor } from './zod/round-trip.js';
import { readStoredValue, storedValueName } from './zod/stored-value.js';
import { isYes, valueOfText } from './text-to-value.js';
import { listOf, textOf } from './value-to-text.js';

/** The values of a form that was given none. */
export const NO_VALUES: object = Object.freeze({});

/** Each posted value that is not an option becomes one. With no limit, the page would be many times the post's size. */
const MAX_UNKNOWN_OPTIONS = 100;

/** Puts each value into its field. In a form that `hasErrors`, text is what the person posted. */
export function withValues(fields: readonly FieldInput[], values: object, hasErrors: boolean): Field[] {
  const isNew = values === NO_VALUES || (!hasErrors && Object.keys(values).length === 0);
  return fields.flatMap((field) => {
    const { name, rules } = field;
    if (name === undefined || isButton(field)) return normalizeField(field);

    const hiddenName = storedValueName(name);
    const carried = rules && readStoredValue(valueAt(values, hiddenName));
    const given = carried && isDisabled(field) ? (carried.texts ?? carried.stored) : valueAt(values, name);
    const isPosted = carried !== undefined || (hasErrors && couldBePosted(given));
    const input = isPosted || !rules?.conversion ? given : rules.conversion.toInput(given);
    if (input === ASYNCHRONOUS) throw new Error(cannotRoundTrip(name));

    // A browser posts nothing for a box that is not checked, and nothing for a disabled control.
    const isCleared = !isNew && (field.type === 'checkbox' || takesSeveral(field)) && !isDisabled(field);
    const value = input === undefined && isCleared ? null : shareOf(field, fields, input);
    const shown = value === undefined ? withOwnValue(field) : withValue(field, value);
    const filled = normalizeField(isPosted ? withFewUnknownOptions(shown) : shown);

    const stored = values === NO_VALUES || isPosted ? undefined : { input, output: given, hasErrors };
    const hidden = carried ?? storedValueFor(filled, stored);
    return hidden ? [filled, { type: 'hidden', name: hiddenName, value: JSON.stringify(hidden) }] : filled;
  });
}

const couldBePosted = (value: unknown): boolean =>
  value !== null && listOf(value).every((item) => typeof item === 'string');

function withFewUnknownOptions(input: FieldInput): FieldInput {
  if (!input.options || !takesSeveral(input) || input.type === 'hidden') return input;
  const field = normalizeValues(input);
  const leftOut = new Set(unknownOptions(field).slice(MAX_UNKNOWN_OPTIONS));
  if (leftOut.size === 0) return input;
  const error = `Check “${field.label ?? field.name}”: ${leftOut.size} of the chosen options are not offered, and were left out`;
  return { ...field, values: field.values?.filter((text) => !leftOut.has(text)), error };
}

/** Also reads an entity's getters, but not what every object has, such as `constructor`. */
function valueAt(values: object, name: string): unknown {
  return Object.hasOwn(values, name) || !(name in Object.prototype) ? Reflect.get(values, name) : undefined;
}

/** Inputs that share a name take one item of the list each. */
function shareOf(field: FieldInput, fields: readonly FieldInput[], value: unknown): unknown {
  const sharing = fields.filter(({ name, type }) => name === field.name && type === field.type);
  const takesOne = sharing.length > 1 && !['checkbox', 'radio'].includes(field.type) && !takesSeveral(field);
  return takesOne && value !== undefined ? (listOf(value)[sharing.indexOf(field)] ?? null) : value;
}

/** A schema's input with no value is written as an empty one, so that a new form and a cleared one are the same. */
function withOwnValue(field: FieldInput): FieldInput {
  const isEmpty = field.rules && field.value === undefined && field.type !== 'checkbox' && !field.values;
  return isEmpty ? { ...field, value: '' } : field;
}

export function withValue(field: FieldInput, value: unknown): FieldInput {
  if (field.type === 'checkbox') {
    const own = textOf(field.value ?? 'on');
    const matches = (text: string): boolean => text === own || (isYes(text) && isYes(own));
    return { ...field, checked: value === true || listOf(value).map(textOf).some(matches) };
  }
  // A database may give a boolean as 1 or 0.
  const flag = field.rules?.kind === 'boolean' ? valueOfText(field.rules, textOf(value)) : undefined;
  return { ...field, value: typeof flag === 'boolean' ? flag : value };
}

/** Puts each message at the first visible field of its name. Gives back the messages that have no such field. */
export function withErrors(fields: readonly Field[], errors: FieldErrors): { fields: Field[]; others: string[] } {
  const placed = [...fields];
  const shown = new Set<string>();
  const others = new Map<string, string>();
  for (const [name, error] of Object.entries(errors)) {
    const index = fields.findIndex((field) => field.name === name && field.type !== 'hidden' && !isButton(field));
    // `validate` gives one message under both `address` and `address.city`. It is shown once.
    const key = JSON.stringify([name.split(/[.[]/)[0], error]);
    const field = fields[index];
    if (field) {
      placed[index] = { ...field, error };
      shown.add(key);
    } else if (error) others.set(key, error);
  }
  return { fields: placed, others: [...others].filter(([key]) => !shown.has(key)).map(([, error]) => error) };
}
