import type { Renderable } from '../../contracts/renderable.js';
import { attributes, html } from '../../render/html.js';
import type { Field } from '../field.js';

export class HiddenElement implements Renderable {
  constructor(private readonly field: Field) {}

  render(): string {
    const { name, value, values = [value], attributes: own } = this.field;
    const inputs = values.map((value) => html`<input${attributes({ type: 'hidden', name, value, ...own })}>`);
    return html`${inputs}`.render();
  }
}
