import type { ServiceIdentifier } from 'inversify';
import { Registry, type AnyContainer, type Binding } from './internals.js';
import { requestOf } from './root.js';
import { targetsOf, type Node } from './walk.js';

/** The bindings that pass `test`, and all that depend on one of them, directly or not. */
export function dependentsOf(nodes: Node[], test: (binding: Binding) => boolean): Set<Binding> {
  const users = new Map<Node, Node[]>(nodes.map((node) => [node, []]));
  for (const node of nodes) for (const target of targetsOf(node)) users.get(target)?.push(node);
  const found = new Set(nodes.filter((node) => test(node.binding)));
  for (const node of found) for (const user of users.get(node) ?? []) found.add(user);
  return new Set([...found].map((node) => node.binding));
}

/** The tokens that are bound as `toResolvedValue(make, [source])`. */
export function madeOnlyFrom(container: AnyContainer, source: ServiceIdentifier): ServiceIdentifier[] {
  const factories = new Registry(container).all().filter(({ kind }) => kind === 'resolved');
  return factories.flatMap((binding) => {
    const needs = binding.dependencies(requestOf(binding.token));
    return needs.length === 1 && needs[0]?.token === source ? [binding.token] : [];
  });
}
