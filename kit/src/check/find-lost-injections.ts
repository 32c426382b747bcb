import type { Newable } from 'inversify';
import { assignsItself, definesItself, hasOwnConstructor } from './class-source.js';
import { fault, listOf, stepsTo, type Finding } from './fault.js';
import { declaredBy, type Dependency } from '../inversify/internals.js';
import { nameOf } from '../names.js';
import type { Node, Walk } from '../graph/walk.js';

/** What a base class injects and a subclass is not given. */
interface Loss {
  dependency: Dependency;
  /** The base's place in the subclass's lineage. */
  depth: number;
}

/** Finds each class that is given nothing for what a base class injects: Inversify inherits no decorator unasked. */
export function findLostInjections({ nodes }: Walk): Finding[] {
  const firstNodes = new Map<Newable, Node>();
  for (const node of nodes) {
    if (node.binding.type && !firstNodes.has(node.binding.type)) firstNodes.set(node.binding.type, node);
  }

  return [...firstNodes].flatMap(([type, node]) => {
    const lineage = lineageOf(type);
    if (lineage.length === 1) return [];
    const { filled } = declaredBy(type);
    const losses = new Map<PropertyKey, Loss>();
    for (const [depth, base] of lineage.entries()) {
      for (const [slot, dependency] of declaredBy(base).required) {
        if (filled.has(slot) || losses.has(slot)) continue;
        if (staysEmpty(lineage, depth, slot)) losses.set(slot, { dependency, depth });
      }
    }
    return losses.size > 0 ? [lossFinding(node, lineage, [...losses.values()])] : [];
  });
}

/** A class, its base, and so on. */
function lineageOf(type: Newable): Newable[] {
  const base = Object.getPrototypeOf(type) as Newable | null;
  return base?.prototype ? [type, ...lineageOf(base)] : [type];
}

/** Whether the slot of the base at `depth` stays empty when the container does not fill it. */
function staysEmpty(lineage: Newable[], depth: number, slot: PropertyKey): boolean {
  const subclasses = lineage.slice(0, depth);
  if (typeof slot !== 'number') {
    const overridden = subclasses.some(
      (subclass) => Object.hasOwn(subclass.prototype as object, slot) || definesItself(subclass, slot),
    );
    return !overridden && !lineage.some((type) => assignsItself(type, slot));
  }
  if (subclasses.some(hasOwnConstructor)) return false;
  // `length` counts a constructor's parameters up to the first that has a default.
  const receiver = lineage.slice(depth).find(hasOwnConstructor);
  return slot < (receiver?.length ?? 0);
}

function lossFinding(node: Node, lineage: Newable[], losses: Loss[]): Finding {
  const tokens = [...new Set(losses.map(({ dependency }) => nameOf(dependency.token)))];
  const depth = Math.max(...losses.map((loss) => loss.depth));
  // The decorator looks one class up, so each class on the way needs it.
  const steps = lineage.slice(0, depth).map((subclass) => {
    const options = hasOwnConstructor(subclass) ? '{ extendConstructorArguments: false }' : '';
    return `@injectFromBase(${options}) to ${nameOf(subclass)}`;
  });
  const cure =
    `${nameOf(lineage[0])} is given nothing for ${listOf(tokens)}, which its base class ${nameOf(lineage[depth])} injects. ` +
    `Add ${steps.reverse().join(', and ')}.`;
  const path = [...stepsTo(node), ...tokens.slice(0, 1).map((token) => ({ token, notes: [] }))];
  return { fault: fault('missing', path, cure), at: node, isWarning: true };
}
