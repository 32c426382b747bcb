import { readFile } from 'node:fs/promises';
import type { ConstructorExample } from '../../contracts/constructor-example.js';
import type { Renderable } from '../../contracts/renderable.js';
import { FormGenerator } from '../../forms/form-generator.js';
import { packageFile } from '../../http/package-file.js';
import { html } from '../../render/html.js';
import type { Page } from '../../render/layout.js';
import { WiringNotice } from '../../render/wiring-notice.js';
import type { Graph } from '../../../kit/src/for-application.js';
import { inspectorPage, scrolling, table } from './inspector-page.js';
import { sourceCode } from './source-code.js';

const CONSTRUCTOR = {
  heading: 'Constructor',
  advice: html`Choose it by default, and above all for what a class cannot work without. The object is whole from its
    first moment, and its fields can be readonly. If a test forgets an argument, the compiler says so. Vitest does not
    check types, so run <code>npm run typecheck:file -- FILE</code>, or <code>npm test</code> in a service of your own.`,
  type: WiringNotice,
  file: 'src/render/wiring-notice.ts',
};
const SETTER = {
  heading: 'Setter',
  advice: html`Choose it for what is optional or may change later, such as a theme. The price is an object that exists
    before it is complete, so its methods must check for the dependency. This class takes its required
    <code>ElementFactory</code> by setter too, so that you can see that price. In your own code, use the constructor.`,
  type: FormGenerator,
  file: 'src/forms/form-generator.ts',
};

export async function injectionPage(graph: Graph, example: ConstructorExample | undefined): Promise<Page> {
  const sides = [{ ...CONSTRUCTOR, ...example }, SETTER].map(async ({ heading, advice, type, file }) => {
    const source = await readFile(packageFile(file), 'utf8');
    return html`<div class="card">
  <h2>${heading} injection: <code>${type.name}</code></h2>
  <p>${advice}</p>
  ${sourceCode(injectingLines(source))}
  ${scrolling(`Given to ${type.name}`, given(graph, type.name))}
  <details><summary>All of <code>${file}</code></summary>${sourceCode(source)}</details>
</div>`;
  });
  return inspectorPage(
    'Injection',
    'Constructor or setter',
    html`<div class="columns">${await Promise.all(sides)}</div>`,
  );
}

/** The members that have an `@inject`. Blank lines part one member from the next. */
function injectingLines(source: string): string {
  const members = source.split('\n\n').filter((member) => member.includes('@inject('));
  return members
    .join('\n\n')
    .replace(/^(?! ).+\n| *\/\*\*[^]*?\*\/\n/gm, '')
    .replace(/^ {2}/gm, '');
}

function given({ services, edges, unbound }: Graph, name: string): Renderable {
  const id = services.find(({ token, className }) => token === name || className === name)?.id;
  const rows = [...edges, ...unbound]
    .filter((edge) => 'kind' in edge)
    .filter(({ from }) => from === id)
    .map((edge) => {
      const through = edge.kind === 'setter' ? `set ${edge.slot}` : `argument ${Number(edge.slot) + 1}`;
      const service = 'to' in edge ? services.find(({ id }) => id === edge.to) : undefined;
      const got = service
        ? [service.leadsTo?.join(', ') || (service.className ?? service.kind), service.scope].filter(Boolean).join(', ')
        : 'nothing';
      return [
        through,
        html`<code>${'to' in edge ? service?.token : edge.token}</code>${edge.optional && ' (optional)'}`,
        got,
      ];
    });
  return table(['Through', 'Asked for', 'Got'], rows);
}
