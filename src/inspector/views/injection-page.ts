import { readFile } from 'node:fs/promises';
import type { Renderable } from '../../contracts/renderable.js';
import { packageFile } from '../../http/package-file.js';
import { html } from '../../render/html.js';
import type { Page } from '../../render/layout.js';
import type { Graph } from '../../wiring/index.js';
import { inspectorPage, scrolling, table } from './inspector-page.js';
import { sourceCode } from './source-code.js';

const SIDES = [
  {
    heading: 'Constructor injection',
    token: 'UserModel',
    file: 'src/users/user-model.ts',
    advice: `Choose it by default, and always for what a class cannot work without. The object is whole from its first
      moment, its fields can be readonly, and the compiler catches a test that forgets one.`,
  },
  {
    heading: 'Setter injection',
    token: 'FormGenerator',
    file: 'src/forms/form-generator.ts',
    advice: `Choose it for what is optional or may be changed later, such as a theme. The price is an object that exists
      before it is complete: the constructor cannot use the dependency, and methods must check for it.`,
  },
];

export async function injectionPage(graph: Graph): Promise<Page> {
  const sides = SIDES.map(async ({ heading, token, file, advice }) => {
    const source = await readFile(packageFile(file), 'utf8');
    const withoutImports = source.replace(/^import [^;]+;\s*/gm, '');
    return html`<div class="card">
  <h2>${heading}: <code>${token}</code></h2>
  <p>${advice}</p>
  <h3>What the container gave it</h3>
  ${scrolling(`Given to ${token}`, given(graph, token))}
  <h3><code>${file}</code></h3>
  ${scrolling(`Source of ${token}`, sourceCode(withoutImports))}
</div>`;
  });
  return inspectorPage(
    'Injection',
    'Constructor or setter',
    html`<div class="columns">${await Promise.all(sides)}</div>`,
  );
}

function given({ services, edges, unbound }: Graph, token: string): Renderable {
  const id = services.find((service) => service.token === token)?.id;
  const rows = [...edges, ...unbound]
    .filter((edge) => 'kind' in edge)
    .filter(({ from }) => from === id)
    .map((edge) => {
      const through = edge.kind === 'setter' ? `set ${edge.slot}` : `argument ${Number(edge.slot) + 1}`;
      const service = 'to' in edge ? services.find(({ id }) => id === edge.to) : undefined;
      const got = service
        ? `${service.className ?? service.kind}${service.scope ? `, ${service.scope}` : ''}`
        : 'nothing';
      return [
        through,
        html`<code>${'to' in edge ? service?.token : edge.token}</code>${edge.optional && ' (optional)'}`,
        got,
      ];
    });
  return table(['Through', 'Asked for', 'Got'], rows);
}
