import type { EdgeKind } from '../graph/graph.js';
import { labelOf, type Arrow, type Box, type Diagram, type Mark } from './diagram.js';

type Attributes = Record<string, string | number>;

const boxLooks: Record<Mark, Attributes> = {
  root: {},
  inherited: {},
  highlight: { fillcolor: '#dbeafe', color: '#1d4ed8', penwidth: 2 },
  opaque: { peripheries: 2 },
  unbound: { style: 'rounded,filled,dashed', fillcolor: '#ffffff' },
};

const arrowLooks: Record<EdgeKind, Attributes> = {
  constructor: {},
  setter: { style: 'dashed', color: '#b45309', fontcolor: '#92400e' },
  factory: { arrowhead: 'diamond', color: '#047857' },
  alias: { style: 'dotted', arrowhead: 'empty', color: '#6d28d9', fontcolor: '#6d28d9', penwidth: 1.5 },
  resolves: { style: 'dashed', arrowhead: 'vee' },
};

export function toDot({ boxes, arrows }: Diagram): string {
  const font = 'fontname="Helvetica"';
  return [
    'digraph wiring {',
    '  graph [rankdir="LR", nodesep=0.22, ranksep=0.35, pad=0.15, class="wiring"];',
    `  node [shape="box", style="rounded,filled", margin="0.14,0.08", ${font}, fontsize=13,`,
    '    color="#64748b", fillcolor="#f8fafc", fontcolor="#0f172a"];',
    `  edge [arrowsize=0.7, ${font}, fontsize=11, color="#64748b", fontcolor="#475569"];`,
    ...boxes.map(boxLine),
    ...arrows.map(arrowLine),
    '}',
  ].join('\n');
}

function boxLine({ key, title, details, marks }: Box): string {
  const rows = [
    `<b>${escape(title)}</b>`,
    ...details.map((detail) => `<font point-size="11" color="#475569">${escape(detail)}</font>`),
  ].map((row) => `<tr><td>${row}</td></tr>`);
  const label = `<table border="0" cellspacing="0" cellpadding="1">${rows.join('')}</table>`;
  const looks = Object.fromEntries(marks.flatMap((mark) => Object.entries(boxLooks[mark])));
  return `  ${key} [label=<${label}>, ${list({ class: ['service', ...marks].join(' '), ...looks })}];`;
}

function arrowLine(arrow: Arrow): string {
  const label = labelOf(arrow);
  const attributes = list({ class: arrow.kind, ...arrowLooks[arrow.kind] });
  return `  ${arrow.from.key} -> ${arrow.to.key} [${label && `label=<${escape(label)}>, `}${attributes}];`;
}

function list(attributes: Attributes): string {
  return Object.entries(attributes)
    .map(([name, value]) => `${name}="${value}"`)
    .join(', ');
}

/** Labels are HTML-like, and Graphviz also expands sequences such as `\N` in them. */
function escape(text: string): string {
  return text.replace(/[&<>"[\]]/g, (character) => `&#${character.charCodeAt(0)};`).replaceAll('\\', '\\\\');
}
