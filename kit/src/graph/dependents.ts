import type { ServiceIdentifier } from 'inversify';
import type { Node, Walk } from './walk.js';

/** `starts` and all that depend on them, directly or not, as far as `passes` allows. */
export function withDependents(starts: Node[], passes: (node: Node) => boolean = () => true): Set<Node> {
  const found = new Set(starts);
  for (const node of found) for (const dependent of node.dependents) if (passes(dependent)) found.add(dependent);
  return found;
}

/** The tokens that are bound as `toResolvedValue(make, [source])`. */
export function madeOnlyFrom({ nodes }: Walk, source: ServiceIdentifier): Set<ServiceIdentifier> {
  const factories = nodes.filter(({ binding, needs }) => binding.kind === 'resolved' && needs.length === 1);
  return new Set(
    factories.filter(({ needs }) => needs[0]?.request.token === source).map(({ binding }) => binding.token),
  );
}
