import type { Form } from '../../forms/form.js';
import { html } from '../../render/html.js';
import type { Page } from '../../render/layout.js';
import { readableAddress } from '../email-address.js';
import type { User } from '../user-schema.js';
import { fullName } from './full-name.js';

export function deletePage(form: Form, user: User, place: string): Page {
  return {
    title: `Delete ${fullName(user)}?`,
    body: html`<section class="card narrow">
  <h1>Delete <bdi>${fullName(user)}</bdi>?</h1>
  <p>This removes the user with the address ${readableAddress(user.email)}. It cannot be undone.</p>
  ${form.open(`/users/delete/${user.id}${place}`)}
    ${form.input({ type: 'submit', label: 'Delete this user', attributes: { class: 'danger' } })}
    <a href="/users/${user.id}${place}">Cancel</a>
  ${form.close()}
</section>
<script type="module" src="/assets/browser/submit-once.js"></script>`,
  };
}
