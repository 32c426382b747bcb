import { labelOf } from '../inversify/binding-label.js';
import type { Label } from '../graph/graph.js';
import type { Binding } from '../inversify/internals.js';
import { nameOf } from '../names.js';
import { pathTo, type Node } from '../graph/walk.js';

export type FaultKind = 'missing' | 'ambiguous' | 'cycle' | 'captive';

export interface Fault {
  kind: FaultKind;
  /** Tokens, from a root to the fault. */
  path: string[];
  /** Two lines: the path, then the cure. */
  message: string;
  /** A program may run in spite of it. */
  warning?: true;
}

/** A fault, with what decides whether it is a warning. */
export interface Finding {
  fault: Fault;
  at: Node | undefined;
  isWarning?: boolean;
}

const titles: Record<FaultKind, string> = {
  missing: 'Missing binding',
  ambiguous: 'Ambiguous binding',
  cycle: 'Circular dependency',
  captive: 'Captive dependency',
};

/** One service on the path to a fault. */
export interface Step {
  token: string;
  /** Shown in brackets after the token. */
  notes: string[];
}

export function fault(kind: FaultKind, steps: Step[], cure: string): Fault {
  const shown = steps.map(({ token, notes }) => (notes.length > 0 ? `${token} (${notes.join(', ')})` : token));
  return { kind, path: steps.map(({ token }) => token), message: `${titles[kind]}: ${shown.join(' → ')}\n  ${cure}` };
}

/** Where a token has several bindings, the step says which one is meant, by its class and its name. */
export function stepOf(node: Node, note?: string): Step {
  const { binding, request } = node;
  const which = [...(binding.sharesToken() ? ownClassOf(binding) : []), ...notesOf(labelOf(binding, request))];
  return { token: tokenOf(node), notes: note ? [...which, note] : which };
}

/** The steps from a root down to this node. */
export function stepsTo(node: Node | undefined): Step[] {
  return pathTo(node).map((step) => stepOf(step));
}

/** The binding's class, unless the token has the same name. */
export function ownClassOf({ className, token }: Binding): string[] {
  return className === undefined || className === nameOf(token) ? [] : [className];
}

export function notesOf({ name, tags = {} }: Label): string[] {
  const tagged = Object.entries(tags).map(([key, value]) => `tagged ${key}=${value}`);
  return name === undefined ? tagged : [`named ${name}`, ...tagged];
}

export function tokenOf(node: Node): string {
  return nameOf(node.binding.token);
}

/** A few names in full, and a count of the rest. */
export function listOf(names: string[]): string {
  return names.length > 6 ? `${names.slice(0, 5).join(', ')} and ${names.length - 5} more` : names.join(', ');
}

export function implementationOf({ className, kind }: Binding): string {
  if (className !== undefined) return className;
  if (kind === 'alias') return 'an alias';
  return kind === 'factory' ? 'a factory' : `a ${kind} value`;
}
