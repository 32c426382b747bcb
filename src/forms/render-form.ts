import { html } from '../render/html.js';
import type { ElementFactory } from './element-factory.js';
import { errorSummary } from './error-summary.js';
import { type Field, type FieldInput, withIds } from './field.js';
import { withErrors, withValues } from './fill-fields.js';
import { Form } from './form.js';
import type { FormDetails } from './form-options.js';
import type { FormTheme } from './form-theme.js';

/** Stops unreadable input and a double submit. It is a file, because the Content-Security-Policy forbids inline code. */
const GUARD = html`<script type="module" src="/assets/browser/form-guard.js" data-form-guard></script>`;

/** A browser posts an empty value for such an input if it cannot read what was typed. */
const MAY_BE_UNREADABLE = /\stype\s*=\s*["']?(number|date|time|month|week)/i;

export function renderForm(
  fields: readonly FieldInput[],
  { name, action, method, values, fieldErrors, formErrors, headers, footers, parts }: FormDetails,
  factory: ElementFactory,
  theme: FormTheme | undefined,
): string {
  if (!fields?.length) throw new Error('A form needs at least one field.');

  const hasErrors = formErrors.length > 0 || Object.keys(fieldErrors).length > 0;
  const filled = withIds(withValues(fields, values, hasErrors), name);
  const { fields: shown, others } = withErrors(filled, fieldErrors);

  const form = new Form(factory);
  const elements = shown.map((field) => {
    const element = form.input(withAnyStep(field));
    if (field.type === 'hidden') return element;
    return [headers, theme?.wrap(element, field) ?? element, footers];
  });
  const enctype = fields.some(({ type }) => type === 'file') ? 'multipart/form-data' : undefined;
  const content = html`${elements}${parts}`;
  // With novalidate, the person gets all the server's messages at once. But with scripts off, only the browser's
  // validation can stop unreadable input. Where there can be such input, the guard adds the attribute.
  const novalidate = !MAY_BE_UNREADABLE.test(content.render());
  const start = form.open(action, method, { name, enctype, novalidate });
  const summary = errorSummary([...formErrors, ...others], shown);
  return html`${start}${summary}${content}${GUARD}${form.close()}`.render();
}

/** With scripts off, the browser validates the form, and would refuse 19.99 in a number field that has no `step`. */
function withAnyStep(field: Field): Field {
  if (field.type !== 'number' || field.attributes?.step !== undefined) return field;
  return { ...field, attributes: { ...field.attributes, step: 'any' } };
}
