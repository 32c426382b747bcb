import type { Renderable } from '../contracts/renderable.js';
import { type Attributes, attributes, html } from '../render/html.js';
import { ElementFactory } from './element-factory.js';
import type { FieldInput } from './field.js';

export type FormMethod = 'get' | 'post';

export function formMethod(method: string): FormMethod {
  const lower = method.toLowerCase();
  if (lower === 'get' || lower === 'post') return lower;
  throw new Error(`A form's method must be get or post, not "${method}".`);
}

/** The pieces of a form, for one that is laid out by hand. */
export class Form {
  constructor(private readonly factory = new ElementFactory()) {}

  open(action: string, method = 'post', more: Attributes = {}): Renderable {
    return html`<form${attributes({ action: action || undefined, method: formMethod(method), ...more })}>`;
  }

  input(field: FieldInput): Renderable {
    return this.factory.create(field);
  }

  close(): Renderable {
    return html`</form>`;
  }
}
