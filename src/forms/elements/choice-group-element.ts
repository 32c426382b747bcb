import type { Renderable } from '../../contracts/renderable.js';
import { attributes, html } from '../../render/html.js';
import { chosenIn, NOTHING_TO_CHOOSE, optionsOf } from '../field.js';
import { LabelledElement } from './labelled-element.js';

/** A whole group of radio buttons (`radio`) or of checkboxes (`checkboxes`). */
export class ChoiceGroupElement extends LabelledElement {
  readonly #options = optionsOf(this.field);

  override render(): string {
    return html`<fieldset><legend>${this.field.label ?? this.field.name}</legend>${this.notes()}${this.control()}</fieldset>`.render();
  }

  protected control(): Renderable {
    if (this.#options.length === 0) return html`<p class="hint" id="${this.id}">${NOTHING_TO_CHOOSE}</p>`;
    const type = this.field.type === 'checkboxes' ? 'checkbox' : 'radio';
    // On checkboxes, `required` would ask for every one of them.
    const shared = { ...this.controlAttributes(), ...(type === 'checkbox' && { required: false }) };
    const chosen = chosenIn(this.field);
    const choices = this.#options.map(({ value, label }, index) => {
      const id = index === 0 ? this.id : `${this.id}-${index + 1}`; // the error summary links to the first
      const input = attributes({ type, value, checked: chosen.has(value), ...shared, id });
      return html`<div class="choice"><input${input}><label for="${id}">${label}</label></div>`;
    });
    return html`${choices}`;
  }
}
