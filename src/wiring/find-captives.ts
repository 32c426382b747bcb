import { fault, tokenOf, type Fault } from './fault.js';
import { keyMaker } from './names.js';
import { pathTo, targetsOf, type Node, type Walk } from './walk.js';

/** Finds each pair of a singleton and a request-scoped service that it reaches through transients and aliases. */
export function findCaptives({ nodes }: Walk): Fault[] {
  const keyOf = keyMaker();
  const carriers = carriersAmong(nodes);
  const faults = new Map<string, Fault>();

  for (const singleton of nodes.filter((node) => node.binding.scope === 'singleton')) {
    // Iterating a Map also visits what is added meanwhile, which makes this a breadth-first search.
    const cameFrom = new Map<Node, Node | undefined>([[singleton, undefined]]);
    for (const node of cameFrom.keys()) {
      if (node.binding.scope === 'request') {
        const key = keyOf(singleton.binding, node.binding);
        if (!faults.has(key)) faults.set(key, captiveFault(singleton, node, cameFrom));
        continue;
      }
      for (const target of targetsOf(node)) {
        if (carriers.has(target) && !cameFrom.has(target)) cameFrom.set(target, node);
      }
    }
  }
  return [...faults.values()];
}

/** Request-scoped services, and whatever hands one on. Searching only these keeps a sound graph's check linear. */
function carriersAmong(nodes: Node[]): Set<Node> {
  const dependents = new Map<Node, Node[]>(nodes.map((node) => [node, []]));
  for (const node of nodes) for (const target of targetsOf(node)) dependents.get(target)?.push(node);

  const carriers = new Set(nodes.filter((node) => node.binding.scope === 'request'));
  for (const carrier of carriers) {
    for (const dependent of dependents.get(carrier) ?? []) {
      if (dependent.binding.scope !== 'singleton') carriers.add(dependent);
    }
  }
  return carriers;
}

function captiveFault(singleton: Node, captive: Node, cameFrom: Map<Node, Node | undefined>): Fault {
  const chain: Node[] = [];
  for (let node: Node | undefined = captive; node; node = cameFrom.get(node)) chain.push(node);
  chain.reverse();

  const above = pathTo(singleton.parent).map(tokenOf);
  const holder = tokenOf(singleton);
  return fault(
    'captive',
    [...above, ...chain.map(tokenOf)],
    `${holder} would keep the first request's ${tokenOf(captive)} for ever. Bind ${holder} in request or transient scope.`,
    [...above, ...chain.map((node) => `${tokenOf(node)} (${node.binding.scope ?? 'alias'})`)],
  );
}
