import type { Renderable } from '../../contracts/renderable.js';
import { attributes, html } from '../../render/html.js';
import { LabelledElement } from './labelled-element.js';

export class CheckboxElement extends LabelledElement {
  override render(): string {
    return html`${this.notes()}<div class="choice">${this.control()}${this.label()}</div>`.render();
  }

  protected control(): Renderable {
    const { value, checked } = this.field;
    return html`<input${attributes({ type: 'checkbox', value, checked, ...this.controlAttributes() })}>`;
  }
}
