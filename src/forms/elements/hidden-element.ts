import type { Renderable } from '../../contracts/renderable.js';
import { attributes, html } from '../../render/html.js';
import type { Field } from '../field.js';

export class HiddenElement implements Renderable {
  constructor(private readonly field: Field) {}

  render(): string {
    const { name, value } = this.field;
    return html`<input${attributes({ type: 'hidden', name, value, ...this.field.attributes })}>`.render();
  }
}
