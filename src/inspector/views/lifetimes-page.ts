import type { Scope, Service } from '../../../kit/src/for-application.js';
import type { Renderable } from '../../contracts/renderable.js';
import { html } from '../../render/html.js';
import type { Page } from '../../render/layout.js';
import type { InstanceIds } from '../instance-log.js';
import { inspectorPage, scrolling, table } from './inspector-page.js';

interface LifetimesView {
  /** They tell how each token is bound now. */
  services: Service[];
  current: InstanceIds;
  previous: InstanceIds;
}

const LIFETIMES: Record<Scope, { title: string; rule: string }> = {
  singleton: { title: 'Singleton', rule: 'One instance for as long as the application runs.' },
  request: { title: 'Request', rule: 'One instance for each request, shared by all that serve it.' },
  transient: { title: 'Transient', rule: 'A new instance for each class that asks for it.' },
};

/** `own` are the services that the project's features use. */
export function lifetimesPage({ services, current, previous }: LifetimesView, own: Service[]): Page {
  const cards = Object.entries(current).map(([token, ids]) => {
    if (ids.length === 0) return html`<p class="card">The example <code>${token}</code> is not bound here.</p>`;
    return card(token, services.find((service) => service.token === token)?.scope, ids, previous[token]);
  });
  const rows = Object.entries(LIFETIMES).map(([scope, { title, rule }]) => {
    const tokens = new Set(own.filter((service) => service.scope === scope).map(({ token }) => token));
    return [html`<b>${title}</b><br>${rule}`, [...tokens].join(', ') || 'None'];
  });
  return inspectorPage(
    'Lifetimes',
    'The three lifetimes',
    html`<p>A lifetime says how long the container keeps handing out the same instance. To serve this page, it built two
consumers, which are objects that ask for the same services. Each instance that they were given has an id, and the same
id means the same object. <a href="/wiring/lifetimes">Load the page again</a> to see what stays and what changes.</p>
<div class="columns lifetimes">${cards}</div>
<p>Try it: in <code>container/container.config.ts</code>, bind <code>FormGenerator</code> with
<code>.toSelf().inRequestScope()</code>, and start the server again.</p>
<h2>In this project</h2>
<div class="card">${scrolling('Services by lifetime', table(['Lifetime', 'Services of the features'], rows))}</div>`,
  );
}

function card(token: string, scope: Scope | undefined, ids: number[], before: number[] | undefined): Renderable {
  const { title, rule } = scope ? LIFETIMES[scope] : { title: 'Alias', rule: 'It lives as long as what it points to.' };
  const cells = (some: number[]): Renderable[] => some.map((id) => html`<code>#${id}</code>`);
  const rows = [
    ['This request', ...cells(ids)],
    ['Previous request', ...(before ? cells(before) : ids.map(() => 'none yet'))],
  ];
  return html`<section class="card" aria-label="${token}">
  <h2>${title}: <code>${token}</code></h2>
  <p>${rule}</p>
  ${table(['Request', 'First consumer', 'Second consumer'], rows)}
  <p>${ids[0] === ids[1] ? 'The consumers share one instance.' : 'Each consumer has its own instance.'}
  ${before && (before[0] === ids[0] ? 'The previous request had it too.' : 'Nothing is left from the previous request.')}</p>
</section>`;
}
