import type { ServiceIdentifier } from 'inversify';
import type { Binding } from './internals.js';
import type { Node, Walk } from './walk.js';

/** `starts` and all that depend on them, directly or not, as far as `passes` allows. */
export function withDependents(starts: Node[], passes: (node: Node) => boolean = () => true): Set<Node> {
  const found = new Set(starts);
  for (const node of found) for (const dependent of node.dependents) if (passes(dependent)) found.add(dependent);
  return found;
}

/** The token's bindings, and all that depend on one of them. */
export function dependentsOf({ nodes }: Walk, token: ServiceIdentifier): Set<Binding> {
  const found = withDependents(nodes.filter(({ binding }) => binding.token === token));
  return new Set([...found].map((node) => node.binding));
}

/** The tokens that are bound as `toResolvedValue(make, [source])`. */
export function madeOnlyFrom({ nodes }: Walk, source: ServiceIdentifier): Set<ServiceIdentifier> {
  const factories = nodes.filter(({ binding, needs }) => binding.kind === 'resolved' && needs.length === 1);
  return new Set(
    factories.filter(({ needs }) => needs[0]?.request.token === source).map(({ binding }) => binding.token),
  );
}
