import type { Renderable } from '../../contracts/renderable.js';
import { html } from '../../render/html.js';
import type { Page } from '../../render/layout.js';
import type { User } from '../user-schema.js';
import { fullName } from './full-name.js';

export function userPage(user: User, confirmation?: Renderable): Page {
  return {
    title: fullName(user),
    body: html`${confirmation}
<section class="card narrow">
  <p><a href="/users">All users</a></p>
  <h1><bdi>${fullName(user)}</bdi></h1>
  <dl>
    <dt>First name</dt><dd><bdi>${user.fname}</bdi></dd>
    <dt>Last name</dt><dd><bdi>${user.lname || html`<span class="hint">None</span>`}</bdi></dd>
    <dt>Email address</dt><dd>${user.email}</dd>
  </dl>
  <a class="button" href="/users/update/${user.id}">Edit</a>
  <a class="button secondary" href="/users/delete/${user.id}">Delete</a>
</section>`,
  };
}
