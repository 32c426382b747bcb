// What the package exports for forms.
export { constraintsOf } from './zod/constraints.js';
export { ElementFactory, ElementType } from './element-factory.js';
export { InputElement } from './elements/input-element.js';
export { LabelledElement } from './elements/labelled-element.js';
export type { Field, FieldInput } from './field.js';
export { fieldsOf } from './fields-of.js';
export { Form } from './form.js';
export { FormGenerator } from './form-generator.js';
export { FormTheme } from './form-theme.js';
export { parseForm, parseFormAsync } from './parse-form.js';
export { StackedTheme } from './stacked-theme.js';
