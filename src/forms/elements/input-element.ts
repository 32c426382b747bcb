import type { Renderable } from '../../contracts/renderable.js';
import { attributes, html } from '../../render/html.js';
import { LabelledElement } from './labelled-element.js';

/** In an input of type `email`, the browser rewrites the domain, and some turn straße.de into strasse.de. */
const EMAIL_AS_TEXT = {
  type: 'text',
  inputmode: 'email',
  autocomplete: 'email',
  autocapitalize: 'none',
  spellcheck: 'false',
};

/** Any `<input>` that takes a label. */
export class InputElement extends LabelledElement {
  protected control(): Renderable {
    const { type, rules } = this.field;
    // A password is never written into a page, and a browser lets no page choose a file.
    const value = type === 'password' || type === 'file' ? undefined : this.field.value;
    const asText = type === 'email' && rules && EMAIL_AS_TEXT; // the schema checks the address
    return html`<input${attributes({ type, value, ...asText, ...this.controlAttributes() })}>`;
  }
}
