import type { ServiceIdentifier } from 'inversify';
import type { Renderable } from '../contracts/renderable.js';
import type { Field } from './field.js';

export interface FormTheme {
  /** Dresses one visible element. */
  wrap(element: Renderable, field: Field): Renderable;
}

export const FormTheme: ServiceIdentifier<FormTheme> = Symbol.for('FormTheme');
