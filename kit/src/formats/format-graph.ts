import { diagramOf } from './diagram.js';
import { toDot } from './dot.js';
import { toMermaid } from './mermaid.js';
import { toSvg } from './svg.js';
import { toText } from './text.js';
import type { Graph } from '../graph/graph.js';

export const graphFormats = ['text', 'json', 'dot', 'mermaid', 'svg'] as const;
export type GraphFormat = (typeof graphFormats)[number];

export interface FormatOptions {
  /** Tokens to draw prominently. */
  highlight?: readonly string[];
}

const writers = { text: toText, dot: toDot, mermaid: toMermaid, svg: toSvg };

/** Writes a graph out, with no line break at the end. */
export async function formatGraph(graph: Graph, format: GraphFormat, options: FormatOptions = {}): Promise<string> {
  if (!graphFormats.includes(format))
    throw new TypeError(`Unknown graph format "${String(format)}". Use one of ${graphFormats.join(', ')}.`);
  if (format === 'json') return JSON.stringify(graph, undefined, 2);
  return writers[format](diagramOf(graph, options.highlight ?? []));
}
