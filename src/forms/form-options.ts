import type { FieldErrors } from '../contracts/model-errors.js';
import type { Content } from '../render/html.js';
import { NO_VALUES } from './fill-fields.js';
import { type FormMethod, formMethod } from './form.js';

export class FormDetails {
  name: string | undefined;
  action = '';
  method: FormMethod = 'post';
  values = NO_VALUES;
  fieldErrors: FieldErrors = {};
  readonly formErrors: string[] = [];
  readonly headers: Content[] = [];
  readonly footers: Content[] = [];
  readonly parts: Content[] = [];
}

/** What a page says about its form before it is built. These are ordinary methods: the container calls none of them. */
export class FormOptions {
  readonly #details = new FormDetails(); // private, or `ctx.body = form` would send it as JSON

  protected get formDetails(): FormDetails {
    return this.#details;
  }

  /** The name also starts each field's id, so that two forms can share a page. */
  setName(name: string): this {
    this.#details.name = name;
    return this;
  }

  setAction(action: string): this {
    this.#details.action = action;
    return this;
  }

  setMethod(method: string): this {
    this.#details.method = formMethod(method);
    return this;
  }

  /** What the fields show, by name: a stored record, or what the person posted. */
  setValues(values: object | null | undefined): this {
    this.#details.values = values ?? NO_VALUES;
    return this;
  }

  /** A message for each field at fault, by name, as a `ValidationError` has them. */
  setErrors(errors: FieldErrors = {}): this {
    this.#details.fieldErrors = errors;
    return this;
  }

  /** Goes before each visible element. As everywhere, text is escaped and a `Renderable` is not. */
  addElementHeader(header: Content): this {
    this.#details.headers.push(header);
    return this;
  }

  /** Goes after each visible element. */
  addElementFooter(footer: Content): this {
    this.#details.footers.push(footer);
    return this;
  }

  /** Goes once, at the end of the form. */
  addFormPart(part: Content): this {
    this.#details.parts.push(part);
    return this;
  }

  /** An error that belongs to no one field. */
  addError(message: string): this {
    this.#details.formErrors.push(message);
    return this;
  }
}
