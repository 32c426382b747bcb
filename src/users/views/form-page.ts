import type { FieldErrors } from '../../contracts/model-errors.js';
import { fieldsOf } from '../../forms/fields-of.js';
import type { FormGenerator } from '../../forms/form-generator.js';
import { attributes, html } from '../../render/html.js';
import type { Page } from '../../render/layout.js';
import { readableAddress } from '../email-address.js';
import { afterEditing } from '../list-place.js';
import { isBlank, type User, userFieldsSchema } from '../user-schema.js';
import { conflictFields } from './conflict-fields.js';
import { fullName } from './full-name.js';

export interface FormState {
  /** Left out for a new user. */
  id?: number;
  values: Readonly<Record<string, string | number | string[]>>;
  errors?: FieldErrors;
  /** What was saved after this form was opened: by someone else, in another tab, or before pressing Back. */
  theirs?: User;
}

const FIELDS = fieldsOf(userFieldsSchema, {
  fname: { attributes: { autocomplete: 'given-name' } },
  lname: { label: 'Last name (optional)', attributes: { autocomplete: 'family-name' } },
  // Not of type 'email': with it the browser rewrites the domain, and some turn straße.de into strasse.de.
  email: {
    hint: undefined, // the schema's description is for the API
    attributes: { autocomplete: 'email', inputmode: 'email', autocapitalize: 'none', spellcheck: 'false' },
  },
});

/**
 * After Back or a reload, a browser puts the old typing into a page that may hold a newer hidden version. Saving that
 * would replace a save that nobody has seen. `autocomplete="off"` stops it; the draft restores both together.
 */
const EDIT_FIELDS = [
  ...FIELDS.map((field) => ({ ...field, attributes: { ...field.attributes, autocomplete: 'off' } })),
  { type: 'hidden', name: 'version', value: '' },
];

/** Where the browser keeps an unsent form. */
export const draftKey = (id: number | string | undefined): string => `draft:user:${id ?? 'new'}`;

export function formPage(form: FormGenerator, { id, values, errors, theirs }: FormState, place: string): Page {
  if (theirs) {
    form.addError(
      `Since this form was opened, the user has been saved as ${fullName(theirs)}, ${readableAddress(theirs.email)}. To replace that with what you typed, tick the box and save again.`,
    );
  }
  const back = id === undefined ? `/users${place}` : afterEditing(id, place);
  const version = theirs && { version: theirs.version };
  const conflict = theirs ? conflictFields(String(values.version), 'Replace the other save with mine') : [];
  form
    .setValues(withoutInvisibleText({ ...values, ...version }))
    .setErrors(errors)
    .setAction(id === undefined ? `/users/save${place}` : `/users/update/${id}${place}`)
    .addFormPart(html`<a href="${back}" data-discard>Cancel</a>`)
    .createForm([...(id === undefined ? FIELDS : EDIT_FIELDS), ...conflict, { type: 'submit', label: 'Save' }]);

  const heading = id === undefined ? 'Add a user' : 'Edit user';
  const refilled = Boolean(errors ?? theirs);
  return {
    title: refilled ? `Error: ${heading}` : heading,
    body: html`<section class="card narrow"${attributes({ 'data-draft': draftKey(id), 'data-refilled': refilled })}>
  <h1>${heading}</h1>
  <p class="notice" role="status" data-restored hidden>Your unsent changes have been restored. Cancel discards them.</p>
  ${form}
</section>
<script type="module" src="/assets/browser/form-draft.js"></script>`,
  };
}

/** Empties a value that is all invisible characters: a person could not see that there is something to delete. */
function withoutInvisibleText(values: FormState['values']): object {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, isBlank(String(value)) ? '' : value]));
}
