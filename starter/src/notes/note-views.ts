// `html` escapes every value that is put into it, and leaves out `null`, `undefined` and `false`.
import { html, type Page, type Renderable } from 'plugboard';
import type { Note } from '../../entities/note.js';

const inUtc = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short', timeZone: 'UTC' });

export function listPage(notes: Note[], next: number | null, total: number, flash?: string): Page {
  const isKnown = flash === 'saved' || flash === 'deleted'; // it comes from a cookie, which the client can change
  const body = html`${isKnown && html`<p class="notice" role="status">The note was ${flash}.</p>`}
<div class="heading"><h1>Notes (${total})</h1><a class="button" href="/notes/new">Add a note</a></div>
<div class="card">${notes.length > 0 ? html`<ul>${notes.map(item)}</ul>` : html`<p class="empty">No notes here.</p>`}</div>
${next && html`<p class="pager"><a rel="next" href="/?after=${next}">Next page</a></p>`}`;
  return { title: 'Notes', body };
}

function item({ id, text, dueAt }: Note): Renderable {
  const due = dueAt && html`<br><span class="hint">Due ${inUtc.format(dueAt)} UTC</span>`;
  return html`<li><p><a href="/notes/${id}">${text}</a>${due}</p></li>`;
}

export function deleteButton(id: number): Renderable {
  return html`<details class="narrow"><summary>Delete this note</summary>
<form method="post" action="/notes/${id}/delete"><button class="danger">Yes, delete it</button></form></details>`;
}
