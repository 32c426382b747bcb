import { fault, stepOf, tokenOf, type Finding } from './fault.js';
import { keyMaker } from '../names.js';
import { pathTo, type Node, type Walk } from '../graph/walk.js';

/** Finds each singleton of a parent container that is given a service of the child. All children share that singleton. */
export function findParentCaptives({ nodes }: Walk): Finding[] {
  const keyOf = keyMaker();
  const findings = new Map<string, Finding>();
  for (const holder of nodes.filter(({ binding }) => binding.inherited && binding.scope === 'singleton')) {
    // Iterating a Map also visits what is added meanwhile, which makes this a breadth-first search.
    const cameFrom = new Map<Node, Node | undefined>([[holder, undefined]]);
    for (const node of cameFrom.keys()) {
      const { inherited, scope } = node.binding;
      const key = keyOf(holder.binding, node.binding.token);
      if (inherited && (node === holder || scope !== 'singleton')) {
        for (const target of node.targets) if (!cameFrom.has(target)) cameFrom.set(target, node);
      } else if (!inherited && !findings.has(key)) {
        const chain = pathTo(node, (step) => cameFrom.get(step));
        findings.set(key, findingOf(holder, node, chain));
      }
    }
  }
  return [...findings.values()];
}

function findingOf(holder: Node, captive: Node, chain: Node[]): Finding {
  const notes = new Map([
    [holder, 'singleton of the parent'],
    [captive, 'bound in the child'],
  ]);
  const path = [...pathTo(holder.parent), ...chain].map((node) => stepOf(node, notes.get(node)));
  const cure =
    `${tokenOf(holder)} would keep the first child's ${tokenOf(captive)}, and every other child would get that too. ` +
    `Bind ${tokenOf(holder)} in each child, or in transient scope.`;
  return { fault: fault('captive', path, cure), at: holder, isWarning: true };
}
