import { optional } from 'inversify';
import { inject } from '../contracts/inject.js';
import type { FieldErrors } from '../contracts/model-errors.js';
import type { Renderable } from '../contracts/renderable.js';
import { type Content, html } from '../render/html.js';
import { ElementFactory } from './element-factory.js';
import { errorSummary } from './error-summary.js';
import { type Field, type FieldInput, withIds } from './field.js';
import { NO_VALUES, withErrors, withValues } from './fill-fields.js';
import { Form, type FormMethod, formMethod } from './form.js';
import { FormTheme } from './form-theme.js';

/** Stops unreadable input and a double submit. It is a file, because the Content-Security-Policy forbids inline code. */
const GUARD = html`<script type="module" src="/assets/browser/form-guard.js" data-form-guard></script>`;

/** A browser posts an empty value for such an input if it cannot read what was typed. */
const MAY_BE_UNREADABLE = /\stype\s*=\s*["']?(number|date|time|month|week)/i;

/** Builds one form. It is bound as transient, so each request gets its own and nothing passes between them. */
export class FormGenerator implements Renderable {
  #factory: ElementFactory | undefined;
  #theme: FormTheme | undefined;
  #name: string | undefined;
  #action = '';
  #method: FormMethod = 'post';
  readonly #headers: Content[] = [];
  readonly #footers: Content[] = [];
  readonly #parts: Content[] = [];
  readonly #formErrors: string[] = [];
  #fieldErrors: FieldErrors = {};
  #values = NO_VALUES;
  #code: string | undefined;

  /** Injected by setter, after construction. The price: `createForm` must check that it has happened. */
  @inject(ElementFactory)
  set elementFactory(factory: ElementFactory) {
    this.#factory = factory;
  }

  /** If a dependency opens asynchronously, Inversify sets its promise, reads that back, and then sets the service. */
  get elementFactory(): ElementFactory {
    return this.#factory as ElementFactory;
  }

  /** What setters are best at: a form works without a theme, and a page may change it after construction. */
  @inject(FormTheme)
  @optional()
  set theme(theme: FormTheme | undefined) {
    this.#theme = theme;
  }

  get theme(): FormTheme | undefined {
    return this.#theme;
  }

  /** The name also starts each field's id, so that two forms can share a page. */
  setName(name: string): this {
    this.#name = name;
    return this;
  }

  setAction(action: string): this {
    this.#action = action;
    return this;
  }

  setMethod(method: string): this {
    this.#method = formMethod(method);
    return this;
  }

  /** What the fields show, by name: a stored record, or what the person posted. */
  setValues(values: object | null | undefined): this {
    this.#values = values ?? NO_VALUES;
    return this;
  }

  /** A message for each field at fault, by name, as a `ValidationError` has them. */
  setErrors(errors: FieldErrors = {}): this {
    this.#fieldErrors = errors;
    return this;
  }

  /** Goes before each visible element. As everywhere, text is escaped and a `Renderable` is not. */
  addElementHeader(header: Content): this {
    this.#headers.push(header);
    return this;
  }

  /** Goes after each visible element. */
  addElementFooter(footer: Content): this {
    this.#footers.push(footer);
    return this;
  }

  /** Goes once, at the end of the form. */
  addFormPart(part: Content): this {
    this.#parts.push(part);
    return this;
  }

  /** An error that belongs to no one field. */
  addError(message: string): this {
    this.#formErrors.push(message);
    return this;
  }

  /** Builds the form from the settings so far. Building again replaces it. */
  createForm(fields: readonly FieldInput[]): this {
    if (!this.#factory)
      throw new Error('FormGenerator has no element factory. Resolve it from the container, or set elementFactory.');
    if (!fields?.length) throw new Error('A form needs at least one field.');

    const hasErrors = this.#formErrors.length > 0 || Object.keys(this.#fieldErrors).length > 0;
    const filled = withIds(withValues(fields, this.#values, hasErrors), this.#name);
    const { fields: shown, others } = withErrors(filled, this.#fieldErrors);

    const form = new Form(this.#factory);
    const elements = shown.map((field) => {
      const element = form.input(withAnyStep(field));
      if (field.type === 'hidden') return element;
      return [this.#headers, this.#theme?.wrap(element, field) ?? element, this.#footers];
    });
    const enctype = fields.some(({ type }) => type === 'file') ? 'multipart/form-data' : undefined;
    const content = html`${elements}${this.#parts}`;
    // With novalidate, the person gets all the server's messages at once. But with scripts off, only the browser's
    // validation can stop unreadable input. Where there can be such input, the guard adds the attribute.
    const novalidate = !MAY_BE_UNREADABLE.test(content.render());
    const start = form.open(this.#action, this.#method, { name: this.#name, enctype, novalidate });
    const summary = errorSummary([...this.#formErrors, ...others], shown);
    this.#code = html`${start}${summary}${content}${GUARD}${form.close()}`.render();
    return this;
  }

  getFormCode(): string {
    if (this.#code === undefined) throw new Error('There is no form yet. Call createForm(fields) first.');
    return this.#code;
  }

  render(): string {
    return this.getFormCode();
  }
}

/** With scripts off, the browser validates the form, and would refuse 19.99 in a number field that has no `step`. */
function withAnyStep(field: Field): Field {
  if (field.type !== 'number' || field.attributes?.step !== undefined) return field;
  return { ...field, attributes: { ...field.attributes, step: 'any' } };
}
