import type { Renderable } from '../../contracts/renderable.js';
import { attributes, html } from '../../render/html.js';
import { optionsOf } from '../field.js';
import { LabelledElement } from './labelled-element.js';

/** A whole group of radio buttons. */
export class RadioElement extends LabelledElement {
  readonly #options = optionsOf(this.field);

  override render(): string {
    return html`<fieldset><legend>${this.field.label ?? this.field.name}</legend>${this.notes()}${this.control()}</fieldset>`.render();
  }

  protected control(): Renderable {
    const choices = this.#options.map(({ value, label }, index) => {
      const id = index === 0 ? this.id : `${this.id}-${index + 1}`; // the error summary links to the first
      const checked = value === this.field.value?.toString();
      const input = attributes({ type: 'radio', value, checked, ...this.controlAttributes(), id });
      return html`<div class="choice"><input${input}><label for="${id}">${label}</label></div>`;
    });
    return html`${choices}`;
  }
}
