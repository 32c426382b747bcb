import { CONTRACT_METHODS } from '../../contracts/contract-methods.js';
import type { Renderable } from '../../contracts/renderable.js';
import type { Form } from '../../forms/form.js';
import type { Problem } from '../../http/errors/problem.js';
import { html, rawHtml } from '../../render/html.js';
import type { Page } from '../../render/layout.js';
import type { Graph, Service } from '../../../kit/src/for-application.js';
import type { SwappableCaches } from '../inspected-app.js';
import { inspectorPage, scrolling, table } from './inspector-page.js';

interface GraphView {
  graph: Graph;
  /** From `formatGraph`, which escapes every name. */
  svg: string;
  whole: boolean;
  swapped: boolean;
  cache: string;
  caches: SwappableCaches;
}

export function graphPage(form: Form, { graph, svg, whole, swapped, cache, caches }: GraphView): Page {
  const obstacle = caches.obstacle();
  const buttons = caches.names.map((name) =>
    form.input({ type: 'submit', name: 'name', value: name, attributes: { class: 'secondary' } }),
  );
  const swap = html`${form.open('/wiring/cache', 'post', { class: 'swap' })}
  <span>The cache is <code>${cache}</code>. Swap it while serving:</span> ${buttons}
${form.close()}`;
  return inspectorPage(
    'Graph',
    'The wiring',
    html`<p>Read from the running container just now. These three interfaces, the contracts, have a class that you choose:</p>
${contracts(graph, cache)}
${swapped && html`<p class="notice" role="status">The cache is now <code>${cache}</code>. The graph has followed.</p>`}
${obstacle ? html`<p>${obstacle}</p>` : swap}
<h2>Who needs what</h2>
<p>An arrow points from a service to what it is given.</p>
<figure class="card">
  ${scrolling('Dependency graph', rawHtml(svg))}
  <figcaption>
    <ul class="legend" aria-label="Legend">
      <li><span class="key contract"></span>Contract</li>
      <li><span class="key constructor"></span>Constructor argument</li>
      <li><span class="key setter"></span>Setter</li>
      <li><span class="key factory"></span>Factory argument</li>
      <li><span class="key alias"></span>Alias</li>
    </ul>
    <p>${whole ? html`<a href="/wiring">Show the features only</a>` : html`Settings and plumbing are left out. <a href="/wiring?all">Show everything</a>`} · <a href="/wiring/graph.json">JSON</a></p>
  </figcaption>
</figure>
<h2>Bindings</h2>
<div class="card">${scrolling('Table of bindings', bindings(graph))}</div>`,
  );
}

export function failedSwapPage({ detail }: Problem): Page {
  const body = html`<p>${detail}</p><p><a href="/wiring">Back to the wiring</a></p>`;
  return inspectorPage('Graph', 'The cache was not swapped', body);
}

export const boundTo = ({ leadsTo, className, kind }: Service): string => leadsTo?.join(', ') || (className ?? kind);

/** They come before the graph, in which a small screen does not show them without scrolling. */
function contracts({ services }: Graph, cache: string): Renderable {
  const items = Object.keys(CONTRACT_METHODS).map((contract) => {
    const classes = services.filter(({ token }) => token === contract).map(boundTo);
    const bound = contract === 'Cacheable' ? cache : classes.join(', ');
    return html`<div><dt>${contract}</dt><dd>${bound || 'not bound'}</dd></div>`;
  });
  return html`<dl class="contracts">${items}</dl>`;
}

function bindings({ services, edges }: Graph): Renderable {
  const tokenOf = (id: string): string | undefined => services.find((service) => service.id === id)?.token;
  const rows = new Map<string, { cells: string[]; count: number }>();
  for (const service of services) {
    const { id, token, scope = '', opaque } = service;
    const needs = new Set(edges.filter(({ from }) => from === id).map(({ to }) => tokenOf(to)));
    const cells = [token, boundTo(service), scope, opaque ? 'not declared' : [...needs].join(', ')];
    rows.set(cells.join(), { cells, count: (rows.get(cells.join())?.count ?? 0) + 1 });
  }
  return table(
    ['Token', 'Bound to', 'Scope', 'Needs'],
    [...rows.values()]
      .sort((a, b) => a.cells.join().localeCompare(b.cells.join()))
      .map(({ cells: [token, bound, ...rest], count }) => [
        html`<code>${token}</code>`,
        count > 1 ? `${bound} × ${count}` : bound,
        ...rest,
      ]),
  );
}
