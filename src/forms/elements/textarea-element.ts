import type { Renderable } from '../../contracts/renderable.js';
import { attributes, html } from '../../render/html.js';
import { LabelledElement } from './labelled-element.js';

export class TextareaElement extends LabelledElement {
  protected control(): Renderable {
    // Browsers drop one line break after the start tag. It is this one, not the first of the user's.
    return html`<textarea${attributes(this.controlAttributes())}>\n${this.field.value}</textarea>`;
  }
}
