// The round trip: a stored value is shown in a form, and the form is saved untouched. The value must stay the same.
import { isDeepStrictEqual, types } from 'node:util';
import { postedBy } from '../browser-post.js';
import { ASYNCHRONOUS, REFUSED } from './conversion.js';
import { type Field, isDisabled } from '../field.js';
import { inputOf } from './preprocess.js';
import { type Conversion, hasDefault, isCheckbox, type Rules } from '../rules.js';
import { restore, type StoredValue } from './stored-value.js';
import { valueOfField } from '../text-to-value.js';
import { dateOf, listOf, NUMBER, textOf } from '../value-to-text.js';

export const cannotRoundTrip = (name: string | undefined): string =>
  `Saving the form would change the stored value of "${name}", because the schema cannot turn it back into what a ` +
  'person types. Use z.codec(input, output, { decode, encode }), with an encode that is synchronous and loses nothing.';

/** A stored value, as the schema gives it (`output`) and as the schema takes it (`input`). */
export interface Stored {
  input: unknown;
  output: unknown;
  /** In a form with errors, a client may have sent the value as JSON. So only a save is refused, and not the page. */
  hasErrors: boolean;
}

/** What the hidden field must carry for a filled field. Most need none. `stored` is left out for a new form. */
export function storedValueFor(field: Field, stored?: Stored): StoredValue | undefined {
  const { rules, type } = field;
  if (!rules || type === 'password' || type === 'file') return undefined;
  const texts = postedBy(field);
  const shown = isDisabled(field) ? [] : texts;
  const asShown: StoredValue = { shown, texts };
  const exact = stored && exactValue(field, rules, shown, stored.input);
  const { conversion } = rules;

  let ways = [exact ?? asShown, asShown];
  // A preprocess expects text, so it gets the exact value only if no text will do.
  if (rules.afterPreprocess) ways = [asShown, { shown, texts: [textOf(stored?.input)] }, exact ?? asShown];
  const carried = (conversion && stored && wayBack(field, rules, conversion, ways, stored)) || (ways[0] ?? asShown);

  // The hidden field also tells `setValues` that the value beside it is an input, and must not be encoded again.
  if (conversion && !conversion.onlyOverwrites) return carried;
  // It also tells `parseForm` that a box was in the form, so that to uncheck it gives false.
  if (field.checked && rules.kind === 'boolean' && !rules.isList && !isCheckbox(rules)) return carried;
  // A page with errors has nothing else to fill a disabled field from.
  if (isDisabled(field) && carried.stored !== undefined) return carried;
  if (carried === asShown && isEmpty(field)) return undefined;
  return isDeepStrictEqual(inputOf(rules, shown), restore(rules, carried)) ? undefined : carried;
}

const isEmpty = ({ type, checked, value, values }: Field): boolean =>
  type === 'checkbox' ? !checked : textOf(values ?? value) === '';

/** `undefined` if the schema would not accept the value, or the control keeps it anyway. */
function exactValue(field: Field, rules: Rules, shown: string[], value: unknown): StoredValue | undefined {
  if (rules.format === 'line' && value && field.type === 'text' && !isDisabled(field)) return undefined;
  if (value === undefined) {
    const showsOwnValue = isDisabled(field) && !isEmpty(field);
    return rules.optional && !hasDefault(rules) && !showsOwnValue ? { shown } : undefined;
  }
  if (value === null) return rules.nullable ? { shown, stored: null } : undefined;
  if (value === '' ? !rules.acceptsEmpty : typeof value === 'string' && rules.isList) return undefined;
  return { shown, stored: Array.isArray(value) ? value.map(textOf) : textOf(value) };
}

/** The first of the ways for which the schema gives the stored value again. Throws if it would give another one. */
function wayBack(
  field: Field,
  rules: Rules,
  conversion: Conversion,
  ways: StoredValue[],
  { output, hasErrors }: Stored,
): StoredValue | undefined {
  const results = ways.map((way) => conversion.toOutput(restore(rules, way)));
  const way = ways[results.findIndex((result) => isSame(result, output))];
  if (way || output === undefined || output === null) return way;
  const index = Math.max(
    0,
    results.findIndex((result) => result !== REFUSED),
  );
  const [used, result] = [ways[index], results[index]];
  const checkedAtSave = used && { ...used, expected: textOf(output) || undefined };
  if (result === ASYNCHRONOUS) return checkedAtSave;
  const isHarmless =
    result === REFUSED
      ? isOnlyInvalid(field, rules, conversion, output)
      : isOnlyTidied(field, rules, conversion, output, result);
  if (isHarmless) return undefined;
  if (hasErrors) return checkedAtSave;
  throw new Error(cannotRoundTrip(field.name));
}

/** A stored value that is no longer valid gets a message when the form is saved. These two kinds were never shown. */
function isOnlyInvalid(field: Field, { choices = [] }: Rules, conversion: Conversion, stored: unknown): boolean {
  const hasNoText = isEmpty(field) && typeof stored === 'object' && !Array.isArray(stored);
  return !hasNoText && !choices.some(({ value }) => isSame(conversion.toOutput(value), stored));
}

/** Such as a text that was stored before the schema began to lower-case it: a second save changes nothing more. */
function isOnlyTidied(field: Field, rules: Rules, conversion: Conversion, stored: unknown, result: unknown): boolean {
  const typeOf = (value: unknown): string => (Array.isArray(value) ? 'list' : typeof value);
  const type = typeOf(valueOfField(rules, postedBy(field)) ?? '');
  if (!conversion.isOneWay || !['string', 'number', 'list'].includes(type) || typeOf(stored) !== type) return false;
  const texts = rules.isList ? listOf(result).map(textOf) : [textOf(result)];
  return [inputOf(rules, texts), result].some((input) => isSame(conversion.toOutput(input), result));
}

/** A database may give a number or a date as text, and a boolean as 1 or 0. */
export function isSame(result: unknown, stored: unknown): boolean {
  if (isDeepStrictEqual(result, stored)) return true;
  const text = textOf(stored);
  if (text === '' || typeof result === 'symbol') return false;
  if (types.isDate(result)) return result.getTime() === dateOf(text.replace(' ', 'T'))?.getTime();
  const isNumeric = typeof result === 'number' || typeof result === 'boolean';
  return textOf(result) === text || (isNumeric && NUMBER.test(text) && Number(text) === Number(result));
}
