import { fault, stepOf, tokenOf, type Finding } from './fault.js';
import { keyMaker } from '../names.js';
import { reachable, wayTo } from '../graph/reachable.js';
import { pathTo, type Node, type Walk } from '../graph/walk.js';

/** Finds each singleton of a parent container that is given a service of the child. All children share that singleton. */
export function findParentCaptives({ nodes }: Walk): Finding[] {
  const keyOf = keyMaker();
  const findings = new Map<string, Finding>();
  for (const holder of nodes.filter(({ binding }) => binding.inherited && binding.scope === 'singleton')) {
    const passesOn = (node: Node): boolean =>
      node === holder || (node.binding.inherited && node.binding.scope !== 'singleton');
    const held = reachable([holder], (node) => (passesOn(node) ? node.targets : []));
    for (const captive of [...held.keys()].filter(({ binding }) => !binding.inherited)) {
      const key = keyOf(holder.binding, captive.binding.token);
      const chain = wayTo(captive, (step) => held.get(step));
      if (!findings.has(key)) findings.set(key, findingOf(holder, captive, chain));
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
