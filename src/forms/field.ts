import type { Attributes } from '../render/html.js';

export interface Field {
  /** One of the element factory's types: `text`, `select`, `submit`… */
  type: string;
  name?: string;
  /** Made from the name, unless given. */
  id?: string;
  label?: string;
  hint?: string;
  value?: string | number;
  /** For `checkbox`. */
  checked?: boolean;
  /** For `select` and `radio`. */
  options?: readonly (string | Option)[];
  error?: string;
  attributes?: Attributes;
}

export interface Option {
  value: string;
  label: string;
}

export function optionsOf({ type, name, options = [] }: Field): Option[] {
  if (options.length === 0) throw new Error(`The ${type} field "${name}" needs options.`);
  return options.map((option) => (typeof option === 'string' ? { value: option, label: option } : option));
}

/** Gives each named field an id of its own, also where several share a name, as checkboxes do. */
export function withIds(fields: readonly Field[], formName: string | undefined): Field[] {
  return fields.map((field, index) => {
    if (field.id !== undefined || field.name === undefined) return field;
    const repeated = fields.findIndex(({ name }) => name === field.name) < index;
    return { ...field, id: [formName, field.name, repeated && index].filter(Boolean).join('-').replace(/\s/g, '-') };
  });
}
