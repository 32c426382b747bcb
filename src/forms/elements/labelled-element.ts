import type { Renderable } from '../../contracts/renderable.js';
import { type Attributes, html } from '../../render/html.js';
import { type Field, ownId } from '../field.js';

/** Puts a label, a hint and an error before a control, and ties them to it for screen readers. */
export abstract class LabelledElement implements Renderable {
  protected readonly id: string;

  constructor(protected readonly field: Field) {
    if (!field.name) throw new Error(`A ${field.type} field needs a name.`);
    this.id = ownId(field) ?? field.name;
  }

  protected abstract control(): Renderable;

  render(): string {
    return html`${this.label()}${this.notes()}${this.control()}`.render();
  }

  protected label(): Renderable {
    return html`<label for="${this.id}">${this.field.label ?? this.field.name}</label>`;
  }

  protected notes(): Renderable {
    const { hint, error } = this.field;
    const hintNote = hint && html`<p class="hint" id="${this.id}-hint">${hint}</p>`;
    const prefix = html`<span class="visually-hidden">Error: </span>`;
    const errorNote = error && html`<p class="error" id="${this.id}-error">${prefix}${error}</p>`;
    return html`${hintNote}${errorNote}`;
  }

  protected controlAttributes(): Attributes {
    const { name, hint, error, attributes: own = {} } = this.field;
    const describedBy = [own['aria-describedby'], hint && `${this.id}-hint`, error && `${this.id}-error`];
    return {
      id: this.id,
      name,
      ...own,
      'aria-invalid': error ? 'true' : own['aria-invalid'],
      'aria-describedby': describedBy.filter(Boolean).join(' ') || undefined,
    };
  }
}
