import { audit, check } from '../check.js';
import { cutGraph, idsOf } from '../cut-graph.js';
import { listOf } from '../fault.js';
import { formatGraph, graphFormats } from '../format-graph.js';
import { NoGraphvizError } from '../formats/svg.js';
import { inspect } from '../inspect.js';
import type { LoadedContainer } from './load-container.js';
import { UsageError } from './usage-error.js';

export interface GraphFlags {
  format?: string;
  around?: string;
  depth?: string;
  without?: string[];
}

/** Gives the exit code. */
export async function checkCommand(load: () => Promise<LoadedContainer>): Promise<number> {
  const { container, roots, rootsOnly } = await load();
  const whole = audit(container, roots);
  const faults = rootsOnly ? check(container, roots) : whole.faults;
  const checked = whole.checked - (rootsOnly ? whole.unreached.length : 0);
  const beyond = whole.faults.length - faults.length;

  for (const { message } of faults) console.log(`${message}\n`);
  if (faults.length > 0) console.log(`Faults found: ${faults.length}`);
  else console.log(`The wiring is sound: ${bindings(checked)} checked.`);
  if (whole.opaque.length > 0) {
    console.log(`Could not see what ${some(whole.opaque)} may fetch: toDynamicValue and toFactory do not declare it.`);
  }
  if (whole.unreached.length > 0) {
    const status = rootsOnly ? 'not part of this verdict' : 'checked all the same';
    console.log(`No root reaches ${some(whole.unreached)}: ${status}.`);
  }
  if (beyond > 0) console.log(`Faults among those: ${beyond}. To see them, add roots or export none.`);
  return faults.length === 0 ? 0 : 1;
}

export async function graphCommand(load: () => Promise<LoadedContainer>, flags: GraphFlags): Promise<number> {
  const { around, depth = '1' } = flags;
  const without = flags.without?.flatMap((names) => names.split(',')) ?? [];
  const format = graphFormats.find((known) => known === (flags.format ?? 'text'));
  if (!format) throw new UsageError(`--format must be one of ${graphFormats.join(', ')}.`);
  if (!/^\d+$/.test(depth)) throw new UsageError('--depth must be a whole number.');
  if (flags.depth !== undefined && around === undefined) throw new UsageError('--depth needs --around.');

  const { container, roots, highlight } = await load();
  const graph = inspect(container, roots);
  const bound = without.filter((name) => !graph.unbound.some(({ token }) => token === name));
  const unknown = [around, ...bound].find((name) => name !== undefined && idsOf(graph, name).length === 0);
  if (unknown !== undefined) throw new UsageError(`The graph has no service called "${unknown}".`);

  const part = cutGraph(graph, { around, depth: Number(depth), without });
  const text = await formatGraph(part, format, { highlight }).catch((error: unknown) => {
    throw error instanceof NoGraphvizError ? new UsageError(error.message) : error;
  });
  console.log(text);
  return 0;
}

function bindings(count: number): string {
  return count === 1 ? '1 binding' : `${count} bindings`;
}

function some(tokens: string[]): string {
  return `${bindings(tokens.length)} (${listOf([...new Set(tokens)])})`;
}
