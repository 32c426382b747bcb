// What the package exports for forms.
export { ElementFactory, ElementType } from './element-factory.js';
export { InputElement } from './elements/input-element.js';
export { LabelledElement } from './elements/labelled-element.js';
export type { Field } from './field.js';
export { Form } from './form.js';
export { FormGenerator } from './form-generator.js';
export { FormTheme } from './form-theme.js';
export { constraintsOf } from './schema.js';
export { StackedTheme } from './stacked-theme.js';
