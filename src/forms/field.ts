import type { Attributes, AttributesInput } from '../render/html.js';
import type { Rules } from './rules.js';

/** A field as an element or a theme gets it. */
export interface Field {
  /** One of the element factory's types: `text`, `select`, `submit`… */
  type: string;
  name?: string;
  /** Made from the name, unless given. */
  id?: string;
  label?: string;
  hint?: string;
  value?: string | number;
  /** What is chosen in `checkboxes`, or in a `select` that has the attribute `multiple`. */
  values?: readonly string[];
  /** For `checkbox`. */
  checked?: boolean;
  /** For `select`, `radio` and `checkboxes`. */
  options?: readonly (string | Option)[];
  error?: string;
  attributes?: Attributes;
  /** What the schema says about the value. `fieldsOf` sets it. */
  rules?: Rules;
}

export interface Option {
  value: string;
  label: string;
}

/** A field as you may write it: also with dates, numbers, lists and `null`, as a database gives them. */
export interface FieldInput extends Omit<Field, 'value' | 'checked' | 'options' | 'attributes'> {
  value?: unknown;
  checked?: boolean | number | null;
  options?: readonly (string | number | { value: string | number | bigint; label: string })[];
  attributes?: AttributesInput;
}

export const NOTHING_TO_CHOOSE = 'There is nothing to choose';

export const isButton = ({ type }: FieldInput): boolean => ['submit', 'reset', 'button'].includes(type);

/** A browser posts nothing for such a control. */
export const isDisabled = ({ attributes }: FieldInput): boolean =>
  attributes?.disabled === '' || Boolean(attributes?.disabled);

export function takesSeveral({ type, value, attributes, rules }: FieldInput): boolean {
  if (type === 'select') return attributes?.multiple === '' || Boolean(attributes?.multiple);
  if (type === 'hidden') return Array.isArray(value) || Boolean(rules?.isList);
  return type === 'checkboxes';
}

/** The values of the options that are chosen. */
export function chosenIn({ type, value, values }: Field): Set<string> {
  if (values) return new Set(values);
  return new Set(value !== undefined ? [String(value)] : type === 'select' ? [''] : []);
}

export function optionsOf({ type, name, options }: Field): Option[] {
  if (!options) throw new Error(`The ${type} field "${name}" needs options.`);
  return options.map((option) => (typeof option === 'string' ? { value: option, label: option } : option));
}

/** The id that the field was given, as an attribute or as a property. */
export function ownId({ id, attributes }: Field): string | undefined {
  return attributes?.id ? String(attributes.id) : id;
}

/** Gives each named field an id of its own, also where several share a name, as checkboxes do. */
export function withIds(fields: readonly Field[], formName: string | undefined): Field[] {
  return fields.map((field, index) => {
    const id = ownId(field);
    if (id !== undefined || field.name === undefined) return { ...field, id };
    const repeated = fields.findIndex(({ name }) => name === field.name) < index;
    return { ...field, id: [formName, field.name, repeated && index].filter(Boolean).join('-').replace(/\s/g, '-') };
  });
}
