import type { Fault } from './fault.js';
import { findCaptives } from './find-captives.js';
import { findCycles } from './find-cycles.js';
import { findMissingOrAmbiguous } from './find-missing-or-ambiguous.js';
import { findLostInjections } from './find-lost-injections.js';
import { findNonClasses } from './find-non-classes.js';
import { findParentCaptives } from './find-parent-captives.js';
import { Registry, type AnyContainer, type Binding } from '../inversify/internals.js';
import { nameOf } from '../names.js';
import type { Root } from '../graph/root.js';
import { walk, walkAll, type Walk } from '../graph/walk.js';

const finders = [
  findMissingOrAmbiguous,
  findNonClasses,
  findLostInjections,
  findCycles,
  findCaptives,
  findParentCaptives,
];

export interface Audit {
  faults: Fault[];
  /** How many bindings were checked. */
  checked: number;
  /** The token of each binding that no root reaches. */
  unreached: string[];
  /** The token of each binding that hides its dependencies. */
  opaque: string[];
}

/** Reports every wiring fault that `roots` reach, each once; with no roots, those of every binding. Builds nothing. */
export function check(container: AnyContainer, roots?: readonly Root[]): Fault[] {
  return roots ? faultsOf(walk(new Registry(container), roots), true) : audit(container).faults;
}

/** Checks the roots and every other binding too. A fault that none of `roots` reaches is a warning. */
export function audit(container: AnyContainer, roots?: readonly Root[]): Audit {
  const found = walkAll(container, roots);
  const bindings = [...new Set(found.nodes.map((node) => node.binding))];
  const reached = new Set(found.nodes.filter((node) => !node.unreached).map((node) => node.binding));
  const tokensOf = (some: Binding[]): string[] => some.map(({ token }) => nameOf(token));
  return {
    faults: faultsOf(found, roots !== undefined),
    checked: bindings.length,
    unreached: roots ? tokensOf(bindings.filter((binding) => !reached.has(binding))) : [],
    opaque: tokensOf(bindings.filter((binding) => binding.opaque)),
  };
}

export function faultsOf(found: Walk, hasRoots: boolean): Fault[] {
  const findings = finders.flatMap((find) => find(found));
  return findings.map(({ fault, at, isWarning }) =>
    isWarning || (hasRoots && at?.unreached) ? { ...fault, warning: true } : fault,
  );
}
