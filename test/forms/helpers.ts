import { ElementFactory, FormGenerator, InputElement, parseForm, ValidationError } from 'plugboard';
import { ADDED_TYPES } from './random-forms.js';

export function generator() {
  const form = new FormGenerator();
  form.elementFactory = new ElementFactory(ADDED_TYPES.map((type) => ({ type, element: InputElement })));
  return form;
}

/** The messages for a post, or `undefined` if it is accepted. Any other error is thrown. */
export function errorsOf(schema, posted) {
  try {
    parseForm(schema, posted);
    return undefined;
  } catch (error) {
    if (error instanceof ValidationError) return error.errors;
    throw error;
  }
}
