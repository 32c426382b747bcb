import { depthFirst } from './depth-first.js';
import { fault, tokenOf, type Fault } from './fault.js';
import { keyMaker } from './names.js';
import { targetsOf, type Node, type Walk } from './walk.js';

/** Finds cycles that share no edge. One wrong edge can close thousands of cycles, and is still one fault. */
export function findCycles({ nodes }: Walk): Fault[] {
  const keyOf = keyMaker();
  const reportedEdges = new Set<string>();
  const faults: Fault[] = [];

  depthFirst(nodes, targetsOf, {
    onCycle(trail, index) {
      const entry = trail[index] as Node;
      const edges = [];
      for (let place = trail.length - 1; place >= index; place--) {
        const edge = keyOf(trail[place]?.binding, (trail[place + 1] ?? entry).binding);
        if (reportedEdges.has(edge)) return;
        edges.push(edge);
      }
      for (const edge of edges) reportedEdges.add(edge);

      const cure =
        `${tokenOf(entry)} cannot be built before itself. ` +
        'Remove a dependency in the loop, or move what its services share into a new one.';
      faults.push(fault('cycle', [...trail, entry].map(tokenOf), cure));
    },
  });
  return faults;
}
