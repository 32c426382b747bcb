import { optional } from 'inversify';
import { inject } from '../contracts/inject.js';
import type { Renderable } from '../contracts/renderable.js';
import { ElementFactory } from './element-factory.js';
import type { FieldInput } from './field.js';
import { FormOptions } from './form-options.js';
import { FormTheme } from './form-theme.js';
import { renderForm } from './render-form.js';

/**
 * Builds one HTML form. It shows setter injection: the container first makes the object, and then assigns each setter
 * that has `@inject`. That suits what is optional, like the theme. For constructor injection, see src/users/user-model.ts.
 */
export class FormGenerator extends FormOptions implements Renderable {
  #elementFactory: ElementFactory | undefined;
  #theme: FormTheme | undefined;
  #code: string | undefined;

  // A form cannot be built without this, so in your own code it would go in the constructor. It is a setter here to show
  // what that costs: the object exists before it is complete, so `createForm` must check.
  @inject(ElementFactory)
  set elementFactory(factory: ElementFactory) {
    this.#elementFactory = factory;
  }

  // The good use of a setter: a form works without a theme, and a page may assign another one later.
  // If no theme is bound, `@optional()` makes the container skip this setter, instead of throwing an error.
  @inject(FormTheme)
  @optional()
  set theme(theme: FormTheme | undefined) {
    this.#theme = theme;
  }

  // Always give an injected setter a getter too. Inversify needs it if the dependency is made by an async function.
  // With no getter, the field would keep the promise, and never get the finished object.
  get elementFactory(): ElementFactory {
    return this.#elementFactory as ElementFactory;
  }

  get theme(): FormTheme | undefined {
    return this.#theme;
  }

  /** Builds the HTML. `formDetails` comes from FormOptions, whose methods, such as `setAction`, fill it in. */
  createForm(fields: readonly FieldInput[]): this {
    if (!this.#elementFactory)
      throw new Error('FormGenerator has no element factory. Inject the FormGenerator, or set its elementFactory.');
    this.#code = renderForm(fields, this.formDetails, this.#elementFactory, this.#theme);
    return this;
  }

  getFormCode(): string {
    if (this.#code === undefined) throw new Error('There is no form yet. Call createForm(fields) first.');
    return this.#code;
  }

  /** With this method it is a Renderable, so a page can show it like any other piece of HTML. */
  render(): string {
    return this.getFormCode();
  }
}
