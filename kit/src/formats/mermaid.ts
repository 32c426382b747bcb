import type { EdgeKind } from '../graph/graph.js';
import { labelOf, type Arrow, type Box, type Diagram, type Mark } from './diagram.js';

const links: Record<EdgeKind, string> = {
  constructor: '-->',
  setter: '-.->',
  factory: '==>',
  alias: '--o',
  resolves: '-.->',
};

const looks: [Mark, string][] = [
  ['highlight', 'fill:#dbeafe,stroke:#1d4ed8,stroke-width:2px,color:#0f172a'],
  ['unbound', 'fill:none,stroke-dasharray:4 3'],
];

export function toMermaid({ boxes, arrows }: Diagram): string {
  const classes = looks.flatMap(([mark, look]) => {
    const keys = boxes.filter((box) => box.marks.includes(mark)).map((box) => box.key);
    return keys.length > 0 ? [`classDef ${mark} ${look}`, `class ${keys.join()} ${mark}`] : [];
  });
  return ['flowchart LR', ...boxes.map(boxLine), ...arrows.map(arrowLine), ...classes].join('\n  ');
}

function boxLine({ key, title, details, marks }: Box): string {
  const label = `"${[`<b>${escape(title)}</b>`, ...details.map(escape)].join('<br>')}"`;
  return marks.includes('opaque') ? `${key}[[${label}]]` : `${key}(${label})`;
}

function arrowLine(arrow: Arrow): string {
  const label = labelOf(arrow);
  return `${arrow.from.key} ${links[arrow.kind]}${label && `|"${escape(label)}"|`} ${arrow.to.key}`;
}

/** Mermaid reads HTML, Markdown and directives even between quotes, so all but plain words become entity codes. */
function escape(text: string): string {
  return text.replace(/[^\p{L}\p{N} ,]/gu, (character) => `#${character.codePointAt(0)};`);
}
