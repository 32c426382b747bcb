import type { Renderable } from '../../contracts/renderable.js';
import type { ElementFactory } from '../../forms/element-factory.js';
import { html } from '../../render/html.js';
import type { Page } from '../../render/layout.js';
import { readableAddress } from '../email-address.js';
import { placeOf } from '../list-place.js';
import type { User, UserList, UserQuery } from '../user-schema.js';
import { fullName } from './full-name.js';

export function listPage(
  elements: ElementFactory,
  { users, next }: UserList,
  query: Required<UserQuery>,
  confirmation?: Renderable,
): Page {
  const { q, after } = query;
  const place = placeOf(query);
  const found = users.length > 0 ? table(users, place) : nobodyFound(query);
  const isEmpty = users.length === 0 && !q && !after;
  const body = isEmpty ? emptyState(elements) : [searchForm(elements, q), found, pager(query, next)];
  return {
    title: q ? `Search for ${q}` : 'Users',
    body: html`${confirmation}
<div class="heading"><h1>Users</h1><a class="button" href="/users/create${place}">Add a user</a></div>
${body}`,
  };
}

function emptyState(elements: ElementFactory): Renderable {
  return html`<section class="card empty">
  <h2>No users yet</h2>
  <p>Add the first one, or start with a few samples.</p>
  <form action="/users/samples" method="post">${elements.create({ type: 'submit', label: 'Add sample users', attributes: { class: 'secondary' } })}</form>
</section>`;
}

function nobodyFound({ q, after }: UserQuery): Renderable {
  const text = q && !after ? html`No user matches “<bdi>${q}</bdi>”.` : 'There are no more users.';
  return html`<p class="card empty">${text}</p>`;
}

function searchForm(elements: ElementFactory, q: string): Renderable {
  return html`<form class="search" action="/users" role="search">
  <label class="visually-hidden" for="q">Search by name or email</label>
  <input type="search" id="q" name="q" value="${q}" placeholder="Name or email">
  ${elements.create({ type: 'submit', label: 'Search', attributes: { class: 'secondary' } })}
</form>`;
}

function table(users: User[], place: string): Renderable {
  const rows = users.map((user) => {
    const name = html`<bdi>${fullName(user)}</bdi>`;
    return html`<tr><td><a href="/users/${user.id}${place}">${name}</a></td><td>${readableAddress(user.email)}</td><td><a href="/users/update/${user.id}${place}">Edit<span class="visually-hidden"> ${name}</span></a></td></tr>`;
  });
  return html`<table class="card users">
<thead><tr><th scope="col">Name</th><th scope="col">Email</th><th scope="col"><span class="visually-hidden">Actions</span></th></tr></thead>
<tbody>${rows}</tbody>
</table>`;
}

function pager({ q, limit, after }: Required<UserQuery>, next: number | null): Renderable | undefined {
  if (!after && next === null) return undefined;
  const link = (from: number): string => `/users${placeOf({ q, limit, after: from })}`;
  const first = link(0);
  const previous = `${first}${first.includes('?') ? '&' : '?'}before=${after + 1}`;
  return html`<nav class="pager" aria-label="Pages">
  ${after > 0 && html`<span><a href="${first}">First page</a> · <a href="${previous}" rel="prev">Previous page</a></span>`}
  ${next !== null && html`<a href="${link(next)}" rel="next">Next page</a>`}
</nav>`;
}
