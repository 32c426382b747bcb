import { cutGraph, idsOf } from '../graph/cut-graph.js';
import { formatGraph, graphFormats } from '../formats/format-graph.js';
import { NoGraphvizError } from '../formats/svg.js';
import { inspect } from '../graph/inspect.js';
import { openOutput } from './graph-output.js';
import type { LoadedContainer } from './load-container.js';
import { UsageError } from './usage-error.js';

export interface GraphFlags {
  format?: string;
  around?: string;
  depth?: string;
  without?: string[];
  output?: string;
}

/** Gives the exit code. */
export async function graphCommand(load: () => Promise<LoadedContainer>, flags: GraphFlags): Promise<number> {
  const { around, depth = '1' } = flags;
  const without = flags.without?.flatMap((names) => names.split(',')) ?? [];
  const format = graphFormats.find((known) => known === (flags.format ?? 'text'));
  if (!format) throw new UsageError(`--format must be one of ${graphFormats.join(', ')}.`);
  if (!/^\d+$/.test(depth)) throw new UsageError('--depth must be a whole number.');
  if (flags.depth !== undefined && around === undefined) throw new UsageError('--depth needs --around.');

  const write = openOutput(flags.output);
  const { container, roots, highlight } = await load();
  const graph = inspect(container, roots);
  const bound = without.filter((name) => !graph.unbound.some(({ token }) => token === name));
  const unknown = [around, ...bound].find((name) => name !== undefined && idsOf(graph, name).length === 0);
  if (unknown !== undefined) throw new UsageError(`The graph has no service called "${unknown}".`);

  const part = cutGraph(graph, { around, depth: Number(depth), without });
  const text = await formatGraph(part, format, { highlight }).catch((error: unknown) => {
    throw error instanceof NoGraphvizError ? new UsageError(error.message) : error;
  });
  await write(`${text}\n`);
  return 0;
}
