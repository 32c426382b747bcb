import type { Renderable } from '../../contracts/renderable.js';
import { html } from '../../render/html.js';
import type { Page } from '../../render/layout.js';
import type { TracedRequest } from '../request-log.js';
import type { Call } from '../tracing.js';
import { inspectorPage, scrolling, table } from './inspector-page.js';

const READS: Partial<Record<Call['outcome'], string>> = {
  hit: 'Cache hit',
  miss: 'Cache miss, so it loaded',
  joined: 'Cache miss, so it waited for another read that was loading',
};

export function requestsPage(requests: TracedRequest[]): Page {
  const rows = requests.map(({ method, route, status, ms, calls }) => [
    html`<code>${method} ${route?.path ?? '(no route)'}</code><br>${route && `${route.controller.name}.${route.action}`}`,
    status,
    duration(ms),
    calls.length > 0 ? callList(calls) : 'None',
  ]);
  const list =
    rows.length > 0
      ? scrolling('Requests', table(['Request', 'Status', 'Time', 'What it did'], rows))
      : html`<p>None yet.</p>`;
  return inspectorPage(
    'Requests',
    'The last 50 requests',
    html`<p>Newest first. Load a page that reads data twice and come back: a miss that loads becomes a hit.
Open a step to see its calls to the cache: a read asks for the value and for the stamp that proves it fresh.
Each response has the totals in its <code>Server-Timing</code> header.</p>
<div class="card">${list}</div>`,
  );
}

function callList(calls: Call[]): Renderable {
  return html`<ol class="calls">${calls.map((call) => (call.calls ? cacheStep(call, call.calls) : callItem(call)))}</ol>`;
}

function callItem({ contract, className, method, outcome, ms }: Call): Renderable {
  return html`<li class="${contract} ${outcome}"><code>${className}.${method}</code> ${outcome !== 'done' && html`<b>${outcome}</b>`} ${duration(ms)}</li>`;
}

/** Its outcome and its load in plain sight, and the calls of the cache's protocol folded away. */
function cacheStep({ method, outcome, ms }: Call, calls: Call[]): Renderable {
  const protocol = calls.filter(({ contract }) => contract === 'Cacheable');
  const load = calls.filter(({ contract }) => contract !== 'Cacheable');
  // After a call has failed, a read does not ask the cache at all, until that works again.
  const isDown = protocol.length === 0 || protocol.some((call) => ['error', 'unanswered'].includes(call.outcome));
  const read = isDown && outcome === 'miss' ? 'The cache is down, so it loaded' : (READS[outcome] ?? 'Read failed');
  const write = isDown ? 'The cache is down, and will be cleared when it is back' : 'Cache invalidated';
  const title = method === 'invalidate' ? write : read;
  return html`<li class="step ${outcome}"><details><summary><b>${title}</b> ${duration(ms)}</summary>${callList(protocol)}</details>${load.length > 0 && callList(load)}</li>`;
}

const duration = (ms: number): string => `${ms.toFixed(2)}\u00a0ms`;
