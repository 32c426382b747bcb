import type { FieldErrors } from '../../contracts/model-errors.js';
import type { Field } from '../../forms/field.js';
import type { FormGenerator } from '../../forms/form-generator.js';
import { constraintsOf } from '../../forms/schema.js';
import { attributes, html } from '../../render/html.js';
import type { Page } from '../../render/layout.js';
import { type User, userFieldsSchema } from '../user-schema.js';
import { fullName } from './full-name.js';

export interface FormState {
  /** Left out for a new user. */
  id?: number;
  values: Readonly<Record<string, string | number | string[]>>;
  errors?: FieldErrors;
  /** What someone else saved while this form was open. */
  theirs?: User;
}

const { fname, lname, email } = userFieldsSchema.shape;
const FIELDS = [
  {
    type: 'text',
    name: 'fname',
    label: 'First name',
    attributes: { ...constraintsOf(fname), autocomplete: 'given-name' },
  },
  {
    type: 'text',
    name: 'lname',
    label: 'Last name (optional)',
    attributes: { ...constraintsOf(lname), autocomplete: 'family-name' },
  },
  {
    type: 'email',
    name: 'email',
    label: 'Email address',
    attributes: { ...constraintsOf(email), autocomplete: 'email' },
  },
];

/** Where the browser keeps an unsent form. */
export const draftKey = (id: number | string | undefined): string => `draft:user:${id ?? 'new'}`;

export function formPage(form: FormGenerator, { id, values, errors, theirs }: FormState): Page {
  const valueOf = (name: string): string => String(values[name] ?? '');
  const fields: Field[] = FIELDS.map((field) => ({
    ...field,
    value: valueOf(field.name),
    error: errors?.[field.name],
  }));
  if (id !== undefined) fields.push({ type: 'hidden', name: 'version', value: valueOf('version') });

  for (const [name, message] of Object.entries(errors ?? {})) {
    if (!FIELDS.some((field) => field.name === name)) form.addError(message);
  }
  if (theirs) {
    form.addError(
      `Someone else saved this user as ${fullName(theirs)}, ${theirs.email}. Save again to replace that with what you typed.`,
    );
  }
  form
    .setAction(id === undefined ? '/users/save' : `/users/update/${id}`)
    .addFormPart(html`<a href="${id === undefined ? '/users' : `/users/${id}`}" data-discard>Cancel</a>`)
    .createForm([...fields, { type: 'submit', label: 'Save' }]);

  const heading = id === undefined ? 'Add a user' : 'Edit user';
  const refilled = Boolean(errors ?? theirs);
  return {
    title: refilled ? `Error: ${heading}` : heading,
    body: html`<section class="card narrow"${attributes({ 'data-draft': draftKey(id), 'data-refilled': refilled })}>
  <h1>${heading}</h1>
  <p class="notice" role="status" data-restored hidden>Your unsent changes have been restored. Cancel discards them.</p>
  ${form}
</section>
<script type="module" src="/assets/browser/form-draft.js"></script>
<script type="module" src="/assets/browser/submit-once.js"></script>`,
  };
}
