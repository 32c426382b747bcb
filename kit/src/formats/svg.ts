import type { Diagram } from './diagram.js';
import { toDot } from './dot.js';

/** `plugboard` comes with Graphviz. `plugboard-kit` does not, and uses that of the project. */
export class NoGraphvizError extends Error {}

/** An SVG that stands alone as a file, and can go inline in a page whose CSP forbids inline styles. */
export async function toSvg(diagram: Diagram): Promise<string> {
  // Graphviz is over a megabyte of WebAssembly, which only this format needs.
  const { instance } = await import('@viz-js/viz').catch(explainAbsence);
  const svg = (await instance()).renderString(toDot(diagram), { format: 'svg' });

  // Graphviz escapes `<` and `"` in text, so these patterns match only its own markup.
  return svg
    .slice(svg.indexOf('<svg'))
    .replace(/<!--.*?-->\n?|<title>.*?<\/title>\n?/gs, '')
    .replace(/ (?:id|xmlns:xlink)="[^"]*"/g, '')
    .replace('<svg', '<svg class="wiring-graph" role="img" aria-label="Dependency graph"')
    .replace('<polygon', '<polygon class="backdrop"')
    .trimEnd();
}

function explainAbsence(error: { code?: string }): never {
  if (!error.code?.endsWith('MODULE_NOT_FOUND')) throw error;
  throw new NoGraphvizError(
    'The svg format needs Graphviz. Install it with `npm install --save-dev @viz-js/viz`, or use dot or mermaid.',
  );
}
