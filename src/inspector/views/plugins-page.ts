import type { Renderable } from '../../contracts/renderable.js';
import type { Field } from '../../forms/field.js';
import type { FormGenerator } from '../../forms/form-generator.js';
import { AlertBox } from '../../render/alert-box.js';
import { Div } from '../../render/div.js';
import { html } from '../../render/html.js';
import type { Page } from '../../render/layout.js';
import { Paragraph } from '../../render/paragraph.js';
import { Renderer } from '../../render/renderer.js';
import { inspectorPage, scrolling, table } from './inspector-page.js';
import { sourceCode } from './source-code.js';

export interface TwoCaches {
  source: string;
  results: { key: string; value: string }[];
  browser: Renderable;
}

const EVERY_TYPE: Field[] = [
  ...['text', 'email', 'url', 'number', 'date', 'time', 'datetime-local', 'textarea', 'file'].map((type) => ({
    type,
    name: type,
  })),
  { type: 'password', name: 'password', attributes: { autocomplete: 'off' } },
  { type: 'hidden', name: 'hidden', value: 'unseen' },
  { type: 'select', name: 'select', options: ['One', 'Two'] },
  { type: 'radio', name: 'radio', options: ['Constructor', 'Setter'], value: 'Constructor' },
  { type: 'checkboxes', name: 'checkboxes', options: ['Singleton', 'Transient'] },
  { type: 'checkbox', name: 'checkbox', checked: true },
  // Disabled, because nothing is there to receive the form.
  { type: 'submit', attributes: { disabled: true } },
  { type: 'reset', attributes: { class: 'secondary' } },
  { type: 'button', attributes: { class: 'secondary' } },
];

export function pluginsPage(form: FormGenerator | undefined, caches: TwoCaches | undefined): Page {
  const renderer = new Renderer().addElements([
    new Div('A Div, with an id and a class').setId('demo').setClass('notice'),
    new Paragraph('A Paragraph, whose <b>text</b> stays text'),
    new AlertBox('An AlertBox is no HTML element, yet the same Renderer rendered it.'),
  ]);
  return inspectorPage(
    'Plug-ins',
    'One interface, many classes',
    html`<div class="columns">
<div>
  <div class="card">
    <h2>Three elements, one <code>Renderer</code></h2>
    ${renderer}
    <p>The third opened the alert that you just saw. Together they gave:</p>
    <pre><code>${renderer.render()}</code></pre>
  </div>
  <div class="card">
    <h2>Three calls, two caches</h2>
    ${caches ? twoCaches(caches) : html`<p>Bind <code>CacheHandler</code> and <code>PageCache</code> to see this.</p>`}
  </div>
</div>
<div class="card">
  <h2>Every element, one <code>FormGenerator</code></h2>
  ${form?.setName('sample').createForm(EVERY_TYPE) ?? html`<p>Bind <code>FormGenerator</code> to see this.</p>`}
</div>
</div>`,
  );
}

function twoCaches({ source, results, browser }: TwoCaches): Renderable {
  const rows = results.map(({ key, value }) => [
    html`<code>${key}</code>`,
    html`<code>${value}</code>`,
    html`<code data-local-key="${key}">needs JavaScript</code>`,
  ]);
  return html`<p>This ran twice: with the server’s cache behind the <code>CacheHandler</code>, and with a <code>PageCache</code>,
    which sent the calls along with this page to your browser.</p>
    ${sourceCode(source)}
    ${scrolling('What each cache now holds', table(['Key', 'On the server', 'In localStorage'], rows))}
    ${browser}`;
}
