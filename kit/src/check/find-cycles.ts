import { depthFirst } from '../graph/depth-first.js';
import { fault, stepOf, tokenOf, type Finding } from './fault.js';
import { keyMaker } from '../names.js';
import type { Node, Walk } from '../graph/walk.js';

/** Finds cycles that share no edge. One wrong edge can close thousands of cycles, and is still one fault. */
export function findCycles({ nodes }: Walk): Finding[] {
  const keyOf = keyMaker();
  const reportedEdges = new Set<string>();
  const findings: Finding[] = [];

  depthFirst(nodes, (node) => node.targets, {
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
      const wrapsItself = edges.length === 1 && entry.binding.kind !== 'alias';
      const path = [...trail, entry].map((node) => stepOf(node));
      findings.push({ fault: fault('cycle', path, wrapsItself ? `${cure} ${howToDecorate(entry)}` : cure), at: entry });
    },
  });
  return findings;
}

function howToDecorate(wrapper: Node): string {
  return (
    `To wrap another ${tokenOf(wrapper)}, bind that one with .whenNamed('inner'), inject it with @named('inner'), ` +
    `and bind ${wrapper.binding.className ?? 'the wrapper'} with .whenDefault().`
  );
}
