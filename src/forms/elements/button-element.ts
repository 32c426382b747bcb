import type { Renderable } from '../../contracts/renderable.js';
import { attributes, html } from '../../render/html.js';
import type { Field } from '../field.js';

/** `submit`, `reset` and `button`. */
export class ButtonElement implements Renderable {
  constructor(private readonly field: Field) {}

  render(): string {
    const { type, id, name, value, label = value ?? type } = this.field;
    return html`<button${attributes({ type, id, name, value, ...this.field.attributes })}>${label}</button>`.render();
  }
}
