// Template literals: a view engine would differ between the two adapters, and add work that Plugboard does not do.
import type { User } from './user.entity.js';
import type { UserQuery } from './user.schemas.js';
import type { UserList } from './users.service.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

const escape = (text: string): string => text.replace(/[&<>"']/g, (character) => ENTITIES[character]);

function row({ id, fname, lname, email }: User): string {
  const name = `<bdi>${escape(lname ? `${fname} ${lname}` : fname)}</bdi>`;
  return `<tr><td><a href="/users/${id}">${name}</a></td><td>${escape(email)}</td><td><a href="/users/update/${id}">Edit<span class="visually-hidden"> ${name}</span></a></td></tr>`;
}

export function listPage({ users, next }: UserList, { q, limit, after }: UserQuery): string {
  const link = (from: number): string => escape(`/users?q=${encodeURIComponent(q)}&limit=${limit}&after=${from}`);
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${q ? `Search for ${escape(q)}` : 'Users'} · Directory</title>
<link rel="icon" href="/assets/icon.svg">
<link rel="stylesheet" href="/assets/style.css">
</head>
<body>
<header>
  <a class="brand" href="/"><img src="/assets/icon.svg" alt="" width="28" height="28">Directory</a>
  <nav aria-label="Main"><a href="/users">Users</a></nav>
</header>
<main>
<div class="heading"><h1>Users</h1><a class="button" href="/users/create">Add a user</a></div>
<form class="search" action="/users" role="search">
  <label class="visually-hidden" for="q">Search by name or email</label>
  <input type="search" id="q" name="q" value="${escape(q)}" placeholder="Name or email">
  <button type="submit" class="secondary">Search</button>
</form>
<table class="card users">
<thead><tr><th scope="col">Name</th><th scope="col">Email</th><th scope="col"><span class="visually-hidden">Actions</span></th></tr></thead>
<tbody>${users.map(row).join('')}</tbody>
</table>
<nav class="pager" aria-label="Pages">
  ${after > 0 ? `<a href="${link(0)}">First page</a>` : ''}
  ${next === null ? '' : `<a href="${link(next)}" rel="next">Next page</a>`}
</nav>
</main>
<footer><p>Stored by <code>TypeORM</code>, cached by <code>cache-manager</code>.</p></footer>
</body>
</html>`;
}
