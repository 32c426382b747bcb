import { depthFirst } from '../graph/depth-first.js';
import { reachable } from '../graph/reachable.js';
import type { Binding } from '../inversify/internals.js';
import type { Node } from '../graph/walk.js';

/**
 * Orders what `subjectOf` makes of `bindings`, dependents first. Bindings that hold one object have one subject,
 * which therefore comes after the dependents of all of them, and before the dependencies of all of them.
 */
export function closingOrder(bindings: Binding[], nodes: Node[], subjectOf: (binding: Binding) => object): object[] {
  const dependencies = new Map<object, Set<object>>();
  const mayHide = new Set<object>();
  for (const node of nodes) {
    const subject = subjectOf(node.binding);
    const known = dependencies.get(subject) ?? new Set();
    for (const target of node.targets) known.add(subjectOf(target.binding));
    for (const need of node.needs) for (const binding of need.undecided) known.add(subjectOf(binding));
    dependencies.set(subject, known);
    if (node.binding.opaque) mayHide.add(subject);
  }
  const dependenciesOf = (subject: object): Iterable<object> => dependencies.get(subject) ?? [];
  // A timer closes before what its jobs need, unless that in turn needs the timer.
  for (const node of nodes) {
    const subject = subjectOf(node.binding);
    const used = node.later.flatMap(({ targets }) => targets.map(({ binding }) => subjectOf(binding)));
    for (const other of reachable(used, dependenciesOf).keys()) {
      if (!reachable([other], dependenciesOf).has(subject)) dependencies.get(subject)?.add(other);
    }
  }
  // An object that a binding with declared dependencies built hides none, whoever else hands it out.
  for (const { binding } of nodes) if (binding.kind === 'class') mayHide.delete(subjectOf(binding));

  // An opaque binding could depend on anything, so it and its dependents close before the rest.
  const early: object[] = [];
  const late: object[] = [];
  depthFirst(bindings.map(subjectOf), dependenciesOf, {
    onDone(subject) {
      if ([...dependenciesOf(subject)].some((dependency) => mayHide.has(dependency))) mayHide.add(subject);
      (mayHide.has(subject) ? early : late).push(subject);
    },
  });
  return [...late, ...early].reverse();
}
