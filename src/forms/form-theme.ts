import type { ServiceIdentifier } from 'inversify';
import type { Renderable } from '../contracts/renderable.js';
import type { Field } from './field.js';

export interface FormTheme {
  /** Puts markup around one visible element. */
  wrap(element: Renderable, field: Field): Renderable;
}

export const FormTheme = Symbol.for('FormTheme') as ServiceIdentifier<FormTheme>;
