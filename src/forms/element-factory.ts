import type { ServiceIdentifier } from 'inversify';
import type { ClassToken } from '../contracts/class-token.js';
import { multiInject } from '../contracts/inject.js';
import type { Renderable } from '../contracts/renderable.js';
import { ButtonElement } from './elements/button-element.js';
import { CheckboxElement } from './elements/checkbox-element.js';
import { ChoiceGroupElement } from './elements/choice-group-element.js';
import { HiddenElement } from './elements/hidden-element.js';
import { InputElement } from './elements/input-element.js';
import { SelectElement } from './elements/select-element.js';
import { TextareaElement } from './elements/textarea-element.js';
import type { Field, FieldInput } from './field.js';
import { normalizeField } from './normalize-field.js';

type ElementClass = new (field: Field) => Renderable;

export interface ElementType {
  type: string;
  element: ElementClass;
}

/** Adds or replaces a type: `bind(ElementType).toConstantValue({ type: 'color', element: InputElement })`. */
export const ElementType = Symbol.for('ElementType') as ServiceIdentifier<ElementType>;

const BUILT_IN: Record<string, ElementClass> = {
  text: InputElement,
  email: InputElement,
  url: InputElement,
  password: InputElement,
  number: InputElement,
  date: InputElement,
  time: InputElement,
  'datetime-local': InputElement,
  file: InputElement,
  hidden: HiddenElement,
  textarea: TextareaElement,
  select: SelectElement,
  checkbox: CheckboxElement,
  checkboxes: ChoiceGroupElement,
  radio: ChoiceGroupElement,
  submit: ButtonElement,
  reset: ButtonElement,
  button: ButtonElement,
};

/** Any class with this method can be bound to `ElementFactory`. */
interface AnyElementFactory {
  create(input: FieldInput): Renderable;
}

/** Holds no state of any form, so the container shares one: a singleton by binding, not by a static `getInstance`. */
class ElementFactory {
  readonly #classes = new Map(Object.entries(BUILT_IN));

  constructor(@multiInject(ElementType) added: ElementType[] = []) {
    for (const { type, element } of added) this.#classes.set(type, element);
  }

  create(input: FieldInput): Renderable {
    const field = normalizeField(input);
    const Element = this.#classes.get(field.type);
    if (Element) return new Element(field);
    const known = [...this.#classes.keys()].join(', ');
    throw new Error(
      `Unknown element type "${field.type}". Use one of ${known}, or add it with a binding of ElementType.`,
    );
  }
}

const AnyElementFactory: ClassToken<typeof ElementFactory, AnyElementFactory> = ElementFactory;
export { AnyElementFactory as ElementFactory };
