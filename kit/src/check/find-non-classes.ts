import { fault, stepsTo, tokenOf, type Finding } from './fault.js';
import type { Node, Walk } from '../graph/walk.js';

/** Finds each `to(…)` that was given an object or an arrow function. Inversify accepts it, and fails to build it. */
export function findNonClasses({ nodes }: Walk): Finding[] {
  const wrong = nodes.filter(({ binding: { type } }) => type && !isConstructor(type));
  const firstOfEach = wrong.filter((node) => wrong.find(({ binding }) => binding === node.binding) === node);
  return firstOfEach.map((node) => ({ fault: fault('missing', stepsTo(node), cureFor(node)), at: node }));
}

function isConstructor(type: unknown): boolean {
  try {
    Reflect.construct(Object, [], type as ObjectConstructor); // refuses what `new` would, and does not call it
    return true;
  } catch {
    return false;
  }
}

function cureFor(node: Node): string {
  return (
    `${tokenOf(node)} is bound with to(), but not to a class. ` +
    'Use toConstantValue for an object, and toResolvedValue for a function that makes one.'
  );
}
