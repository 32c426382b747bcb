import type { Renderable } from '../../contracts/renderable.js';
import { attributes, html } from '../../render/html.js';
import { LabelledElement } from './labelled-element.js';

/** Any `<input>` that takes a label. */
export class InputElement extends LabelledElement {
  protected control(): Renderable {
    const { type } = this.field;
    // A password is never written into a page, and a browser lets no page choose a file.
    const value = type === 'password' || type === 'file' ? undefined : this.field.value;
    return html`<input${attributes({ type, value, ...this.controlAttributes() })}>`;
  }
}
