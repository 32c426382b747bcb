import type { Renderable } from '../contracts/renderable.js';
import { Div } from '../render/div.js';
import { type Field, isButton } from './field.js';
import type { FormTheme } from './form-theme.js';

/** One field under another, with a bar beside those at fault. Buttons stay on one line. */
export class StackedTheme implements FormTheme {
  wrap(element: Renderable, field: Field): Renderable {
    if (isButton(field)) return element;
    return new Div(element).setClass(field.error ? 'field field-error' : 'field');
  }
}
