import { type Attributes, type AttributesInput, isLeftOut } from '../render/html.js';
import { fitsInput } from './browser-post.js';
import { type Field, type FieldInput, chosenIn, type Option, optionsOf, takesSeveral } from './field.js';
import { emptyValue, hasDefault, isFreeText, isRequired } from './rules.js';
import { listOf, textForInput, textOf } from './value-to-text.js';

/** Makes a field ready for its element, so that the browser shows its value and no other. */
export function normalizeField(input: FieldInput): Field {
  const field = normalizeValues(input);
  const hasOptions = field.options && ['select', 'radio', 'checkboxes'].includes(field.type);
  return hasOptions ? withMissingOptions(withoutInputLimits(field)) : withFittingType(field);
}

/** Turns dates, lists and `null` into the text, numbers and booleans that every element understands. */
export function normalizeValues(input: FieldInput): Field {
  const { type, value, checked, options, attributes } = input;
  const field = { ...input } as Field;
  if (checked !== undefined) field.checked = Boolean(checked);
  if (options) field.options = options.map(normalizeOption);
  if (takesSeveral(input)) {
    field.values = (value === undefined ? (input.values ?? []) : listOf(value)).map(textOf);
    field.value = undefined;
  } else if (value !== undefined && (typeof value !== 'number' || Object.is(value, -0))) {
    field.value = textForInput(type, textOf(value));
  }
  if (attributes) field.attributes = normalizeAttributes(type, attributes);
  return field;
}

function normalizeAttributes(type: string, attributes: AttributesInput): Attributes {
  const entries = Object.entries(attributes).map(([name, value]) => {
    if (isLeftOut(name, value)) return [name, value === false ? false : undefined];
    return [name, (name === 'min' || name === 'max') && typeof value === 'string' ? textForInput(type, value) : value];
  });
  return Object.fromEntries(entries);
}

function normalizeOption(option: NonNullable<FieldInput['options']>[number]): string | Option {
  return typeof option === 'object' ? { ...option, value: textOf(option.value) } : textOf(option);
}

/** The chosen values that no option has. */
export function unknownOptions(field: Field): string[] {
  const known = new Set(optionsOf(field).map((option) => option.value));
  return [...chosenIn(field)].filter((text) => text !== '' && !known.has(text));
}

/** A browser chooses the first option if none has the value, and the next save would store that. */
function withMissingOptions(field: Field): Field {
  const { options = [] } = field;
  const label = field.attributes?.required ? 'Choose one' : field.rules?.kind === 'boolean' ? 'No answer' : 'None';
  const lacksEmpty = options.length > 0 && optionsOf(field).every(({ value }) => value !== '');
  const empty = lacksEmpty && needsEmptyOption(field) ? [{ value: '', label }] : [];
  return { ...field, options: [...empty, ...options, ...unknownOptions(field)] };
}

function needsEmptyOption(field: Field): boolean {
  const { type, value, values, rules } = field;
  if (values) return false;
  if (!rules) return type === 'select' && value === '';
  const emptyMeansDefault = hasDefault(rules) && emptyValue(rules) === undefined;
  if (type === 'radio') return !isRequired(rules) && !emptyMeansDefault;
  return chosenIn(field).has('') || !emptyMeansDefault;
}

/** Where the schema's usual control would drop the value, or its line breaks, a plainer one shows all of it. */
function withFittingType(field: Field): Field {
  const { type, value, rules } = field;
  if (!rules) return field;
  const fits = fitsInput(field);
  const needsLines = (type === 'text' || !fits) && isFreeText(rules) && /[\r\n]/.test(textOf(value));
  if (type === 'textarea' || needsLines) return { ...withoutInputLimits(field), type: 'textarea' };
  return fits ? field : { ...withoutInputLimits(field), type: 'text' };
}

/** HTML allows these four attributes of a schema's field only on the `<input>` that they were made for. */
function withoutInputLimits(field: Field): Field {
  if (!field.rules) return field;
  const { min: _min, max: _max, step: _step, pattern: _pattern, ...attributes } = field.attributes ?? {};
  return { ...field, attributes };
}
