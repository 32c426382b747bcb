import type { Renderable } from '../../contracts/renderable.js';
import { attributes, html } from '../../render/html.js';
import { chosenIn, NOTHING_TO_CHOOSE, optionsOf } from '../field.js';
import { LabelledElement } from './labelled-element.js';

export class SelectElement extends LabelledElement {
  readonly #options = optionsOf(this.field);

  protected control(): Renderable {
    const chosen = chosenIn(this.field);
    const options = this.#options.map(
      ({ value, label }) => html`<option${attributes({ value, selected: chosen.has(value) })}>${label}</option>`,
    );
    const content = options.length > 0 ? options : html`<option value="">${NOTHING_TO_CHOOSE}</option>`;
    return html`<select${attributes(this.controlAttributes())}>${content}</select>`;
  }
}
