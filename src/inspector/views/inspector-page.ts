import type { Renderable } from '../../contracts/renderable.js';
import { attributes, type Content, html } from '../../render/html.js';
import type { Page } from '../../render/layout.js';

const TABS = {
  Graph: '/wiring',
  Injection: '/wiring/injection',
  Lifetimes: '/wiring/lifetimes',
  'Plug-ins': '/wiring/plugins',
  Requests: '/wiring/requests',
};

export function inspectorPage(tab: keyof typeof TABS, title: string, body: Renderable): Page {
  const tabs = Object.entries(TABS).map(
    ([label, href]) => html`<a${attributes({ href, 'aria-current': label === tab && 'page' })}>${label}</a>`,
  );
  return {
    title,
    body: html`
<div class="inspector">
<nav class="tabs" aria-label="Inspector">${tabs}</nav>
<h1>${title}</h1>
${body}
</div>
<script type="module" src="/assets/browser/reload-on-back.js"></script>`,
  };
}

/** A box that may scroll sideways has to be reachable by keyboard. */
export function scrolling(label: string, content: Renderable): Renderable {
  return html`<section class="scrolling" tabindex="0" aria-label="${label}">${content}</section>`;
}

export function table(headings: string[], rows: Content[][]): Renderable {
  return html`<table>
<thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
<tbody>${rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
</table>`;
}
