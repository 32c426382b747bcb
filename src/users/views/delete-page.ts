import type { FormGenerator } from '../../forms/form-generator.js';
import { html } from '../../render/html.js';
import type { Page } from '../../render/layout.js';
import { readableAddress } from '../email-address.js';
import type { User } from '../user-schema.js';
import { conflictFields } from './conflict-fields.js';
import { fullName } from './full-name.js';

export function deletePage(form: FormGenerator, user: User, place: string, refusedVersion?: string): Page {
  if (refusedVersion) form.addError('The user has been changed since you were asked. To delete it, tick the box.');
  form
    .setAction(`/users/delete/${user.id}${place}`)
    .addFormPart(html`<a href="/users/${user.id}${place}">Cancel</a>`)
    .createForm([
      { type: 'hidden', name: 'version', value: String(user.version) },
      ...(refusedVersion ? conflictFields(refusedVersion, 'Delete the changed user') : []),
      { type: 'submit', label: 'Delete this user', attributes: { class: 'danger' } },
    ]);
  return {
    title: `Delete ${fullName(user)}?`,
    body: html`<section class="card narrow">
  <h1>Delete <bdi>${fullName(user)}</bdi>?</h1>
  <p>This removes the user with the address ${readableAddress(user.email)}. It cannot be undone.</p>
  ${form}
</section>`,
  };
}
