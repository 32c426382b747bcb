import type { Container } from 'inversify';
import { withTagFor } from '../inversify/binding-record.js';
import type { Binding } from '../inversify/internals.js';
import { type Node, walk, type Walk } from '../graph/walk.js';

/**
 * Builds this binding's singleton, and no other of its token. If its dependencies differ with who asks for it, as
 * under `whenAnyAncestorIs`, it is left for the first real request to build.
 */
export async function buildSingleton({ registry, nodes, extras }: Walk, binding: Binding): Promise<void> {
  const container = registry.container as Container;
  const { token } = binding;
  const ways = nodes.filter((node) => node.binding === binding);
  const name = ways[0]?.request.name;
  const ofItsToken = extras.filter((other) => other.token === token);
  await withTagFor(container, binding, ofItsToken, (tag) => {
    const [direct] = walk(registry, [{ token, name, tag }]).nodes;
    const isSafe = direct && ways.every((way) => buildsTheSame(direct, way, new Map()));
    return isSafe ? container.getAsync(token, { name, tag }) : undefined;
  });
}

function buildsTheSame(a: Node, b: Node | undefined, compared: Map<Node, Node>): boolean {
  if (!b || a.binding !== b.binding || a.targets.length !== b.targets.length) return false;
  if (b.needs.some(({ undecided }) => undecided.length > 0)) return false;
  if (compared.get(a) === b) return true;
  compared.set(a, b);
  return a.targets.every((target, index) => buildsTheSame(target, b.targets[index], compared));
}
