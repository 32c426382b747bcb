import type { Binding } from './internals.js';
import { nameOf } from './names.js';
import type { Node } from './walk.js';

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

/** `steps` is the path as the message shows it. */
export function fault(kind: FaultKind, path: string[], cure: string, steps = path): Fault {
  return { kind, path, message: `${titles[kind]}: ${steps.join(' → ')}\n  ${cure}` };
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
