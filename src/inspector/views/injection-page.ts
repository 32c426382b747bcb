import { readFile } from 'node:fs/promises';
import type { ConstructorExample } from '../../contracts/constructor-example.js';
import type { Renderable } from '../../contracts/renderable.js';
import { packageFile } from '../../http/package-file.js';
import { html } from '../../render/html.js';
import type { Page } from '../../render/layout.js';
import type { Graph, Service } from '../../../kit/src/for-application.js';
import { boundTo } from './graph-page.js';
import { inspectorPage, scrolling, table } from './inspector-page.js';
import { sourceCode } from './source-code.js';

const CONSTRUCTOR = {
  kind: 'constructor',
  heading: 'Constructor',
  advice: html`Choose it by default, and above all for what a class cannot work without. The object is whole from its
    first moment, and its fields can be readonly. If a test forgets an argument, the compiler says so. Vitest does not
    check types, so run <code>npm run typecheck:file -- FILE</code>, or <code>npm test</code> in a service of your own.`,
  type: { name: 'WiringNotice' },
  file: 'src/render/wiring-notice.ts',
};
const SETTER = {
  kind: 'setter',
  heading: 'Setter',
  advice: html`Choose it for what is optional or may change later, such as a theme. The price is an object that exists
    before it is complete, so its methods must check for the dependency. This class takes its required
    <code>ElementFactory</code> by setter too, so that you can see that price. In your own code, use the constructor.
    Give each setter a getter: without one, a dependency that opens asynchronously arrives as a promise.`,
  type: { name: 'FormGenerator' },
  file: 'src/forms/form-generator.ts',
};
const DEMO_MODEL = { type: { name: 'UserModel' }, file: 'src/users/user-model.ts' };

/** The source is Plugboard's own. Below it is what the project gave that class or, if it has none such, its own. */
export async function injectionPage(graph: Graph, chosen: ConstructorExample | undefined): Promise<Page> {
  const named = (name: string): Service | undefined => graph.services.find(({ className }) => className === name);
  const example = chosen ?? (named(DEMO_MODEL.type.name) && DEMO_MODEL);
  const sides = [{ ...CONSTRUCTOR, ...example }, SETTER].map(async ({ kind, heading, advice, type, file }) => {
    const source = await readFile(packageFile(file), 'utf8');
    const bound = named(type.name);
    const tables = (bound ? [bound] : graph.services).flatMap((service) => given(graph, service, kind) ?? []);
    return html`<div class="card">
  <h2>${heading} injection: <code>${type.name}</code></h2>
  <p>${advice}</p>
  ${sourceCode(injectingPart(source))}
  <details><summary>All of Plugboard’s <code>${file}</code></summary>${sourceCode(source)}</details>
  ${!bound && html`<p>This project does not use that class.${tables.length === 0 && ` It has no ${kind} injection.`}</p>`}
  ${tables}
</div>`;
  });
  const body = html`<div class="columns">${await Promise.all(sides)}</div>`;
  return inspectorPage('Injection', 'Constructor or setter', body);
}

/** The class as far as its last `@inject` or getter, without comments. Blank lines part one member from the next. */
function injectingPart(source: string): string {
  const members = source.slice(source.indexOf('export class')).split('\n\n');
  const last = members.findLastIndex((member) => /@inject\(|^ +get \w+\(/m.test(member));
  return `${members.slice(0, last + 1).join('\n\n')}\n}`.replace(/^ *(\/\/.*|\/\*\*[^]*?\*\/)\n/gm, '');
}

/** What a class was given in one of the two ways, if anything. */
function given({ services, edges, unbound }: Graph, { id, className }: Service, kind: string): Renderable | undefined {
  const rows = [...edges, ...unbound].flatMap((edge): [string, Renderable, string][] => {
    if (edge.from !== id || edge.kind !== kind) return [];
    const service = 'to' in edge ? services.find(({ id }) => id === edge.to) : undefined;
    const through = kind === 'setter' ? `set ${edge.slot}` : `argument ${Number(edge.slot) + 1}`;
    const asked = html`<code>${'to' in edge ? service?.token : edge.token}</code>${edge.optional && ' (optional)'}`;
    return [[through, asked, service ? [boundTo(service), service.scope].filter(Boolean).join(', ') : 'nothing']];
  });
  if (rows.length === 0) return undefined;
  rows.sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  return html`<h3>Given to <code>${className}</code></h3>
  ${scrolling(`Given to ${id} by ${kind}`, table(['Through', 'Asked for', 'Got'], rows))}`;
}
