import type { Renderable } from '../../contracts/renderable.js';
import { attributes, html } from '../../render/html.js';
import { optionsOf } from '../field.js';
import { LabelledElement } from './labelled-element.js';

export class SelectElement extends LabelledElement {
  readonly #options = optionsOf(this.field);

  protected control(): Renderable {
    const options = this.#options.map(
      ({ value, label }) =>
        html`<option${attributes({ value, selected: value === this.field.value?.toString() })}>${label}</option>`,
    );
    return html`<select${attributes(this.controlAttributes())}>${options}</select>`;
  }
}
