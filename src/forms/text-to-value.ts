// From the text that a browser posts to a value of the schema's type.
import { emptyValue, hasDefault, isCheckbox, isFreeText, type Rules } from './rules.js';
import { dateOf, hasZone, NUMBER, textForInput, textOf } from './value-to-text.js';

/** Stands for text that is no value of its type. Schemas refuse it, each with the message that it was given. */
export const UNREADABLE = NaN;

export const isYes = (text: string): boolean => ['on', 'true', '1', 'yes'].includes(text);
const isNo = (text: string): boolean => ['off', 'false', '0', 'no'].includes(text);

/** A browser sends every line break as CRLF, which would count as two characters. */
export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** The value of a field, from all the texts that were posted under its name. */
export function valueOfField(rules: Rules, texts: readonly string[]): unknown {
  if (!rules.isList && texts.length > 1) return UNREADABLE;
  if (texts.length === 0 && isLeftToSchema(rules)) return undefined;
  const filled = texts.filter((text) => !isBlank(rules, text));
  if (filled.length === 0) return emptyValue(rules);
  const values = filled.map((text) => valueOfText(rules, withLineFeeds(text)));
  if (!rules.isList) return values[0];
  return values.includes(UNREADABLE) ? [UNREADABLE] : values; // one message is enough
}

/** A browser leaves out boxes that are not checked, and that is an answer. Any other missing field was not in the form. */
function isLeftToSchema(rules: Rules): boolean {
  if (rules.isList || isCheckbox(rules)) return false;
  if (rules.optional) return true;
  return rules.kind !== 'boolean' && (hasDefault(rules) || (rules.kind === 'text' && emptyValue(rules) === ''));
}

export const isBlank = (rules: Rules, text: string): boolean =>
  (isFreeText(rules) ? text : text.trim()) === '' && choicesByText(rules).get(withLineFeeds(text)) !== text;

/** So that each item of a long list need not search all the choices. */
const knownChoices = new WeakMap<Rules, Map<string, unknown>>();

function choicesByText(rules: Rules): Map<string, unknown> {
  const choices =
    knownChoices.get(rules) ?? new Map(rules.choices?.map(({ value }) => [withLineFeeds(textOf(value)), value]));
  knownChoices.set(rules, choices);
  return choices;
}

export function valueOfText(rules: Rules, text: string): unknown {
  switch (rules.kind) {
    case 'number':
      return NUMBER.test(text.trim()) ? Number(text) : UNREADABLE;
    case 'bigint':
      return /^-?\d{1,1000}$/.test(text.trim()) ? BigInt(text) : UNREADABLE;
    case 'boolean':
      return isYes(text) || (isNo(text) ? false : UNREADABLE);
    case 'choice':
      return choicesByText(rules).get(text) ?? UNREADABLE;
    case 'date':
      return dateOf(text) ?? UNREADABLE;
    case 'datetime':
      return isoDateTime(rules, text);
    case 'time':
      return withPrecision(text, rules.precision);
    default:
      return text;
  }
}

function isoDateTime({ isLocal, precision }: Rules, text: string): string {
  const date = dateOf(text);
  if (!date || hasZone(text)) return text;
  if (isLocal) return withPrecision(textForInput('datetime-local', text), precision);
  return `${withPrecision(date.toISOString().slice(0, -1), precision)}Z`;
}

/** A browser leaves out seconds that are zero, and a schema may ask for them. Only zeros are added or removed. */
function withPrecision(text: string, precision: number | undefined): string {
  const [, minutes, seconds = '00', digits = ''] =
    /^((?:.{10}T)?\d\d:\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?$/.exec(text) ?? [];
  if (precision === undefined || minutes === undefined) return text;
  const fraction = digits.replace(/0+$/, '').padEnd(precision, '0');
  if (fraction) return `${minutes}:${seconds}.${fraction}`;
  return precision === -1 && seconds === '00' ? minutes : `${minutes}:${seconds}`;
}
