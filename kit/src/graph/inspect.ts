import { labelOf, labelOfRequest } from '../inversify/binding-label.js';
import type { Edge, Graph, Injection, Service, Unbound } from './graph.js';
import { Registry, type AnyContainer, type Binding, type Dependency } from '../inversify/internals.js';
import { nameOf } from '../names.js';
import type { Root } from './root.js';
import { beyondAliases, walk, walkAll, type Node } from './walk.js';

/** Describes the services that `roots` reach, or all. Builds nothing, and describes a faulty container too. */
export function inspect(container: AnyContainer, roots?: readonly Root[]): Graph {
  const found = roots ? walk(new Registry(container), roots) : walkAll(container);
  const idOf = idMaker();
  const firstNodes = new Map<Binding, Node>();
  for (const node of found.nodes) if (!firstNodes.has(node.binding)) firstNodes.set(node.binding, node);
  const services = [...firstNodes].map(([binding, node]) => serviceOf(node, idOf(binding), found.nodes));

  const edges: Edge[] = [];
  const unbound: Unbound[] = found.roots
    .filter((root) => root.targets.length === 0)
    .map((root) => ({ token: nameOf(root.request.token) }));
  for (const node of found.nodes) {
    const from = idOf(node.binding);
    for (const { request, targets, undecided } of [...node.needs, ...node.later]) {
      const injection = injectionOf(request);
      for (const target of targets) edges.push({ from, to: idOf(target.binding), ...injection });
      if (targets.length + undecided.length === 0) unbound.push({ from, token: nameOf(request.token), ...injection });
    }
  }

  const targeted = new Set(edges.map(({ to }) => to));
  const asked = found.roots.flatMap((root) => root.targets.map((target) => idOf(target.binding)));
  return {
    roots: roots ? [...new Set(asked)] : services.map(({ id }) => id).filter((id) => !targeted.has(id)),
    services,
    edges: distinct(edges),
    unbound: distinct(unbound),
  };
}

function idMaker(): (binding: Binding) => string {
  const ids = new Map<Binding, string>();
  const uses = new Map<string, number>();
  return (binding) => {
    let id = ids.get(binding);
    if (id !== undefined) return id;
    id = nameOf(binding.token);
    // A loop, since a token may itself be called `Route#2`.
    for (let count = uses.get(id); count !== undefined; count = uses.get(id)) {
      uses.set(id, count + 1);
      id = `${id}#${count + 1}`;
    }
    uses.set(id, 1);
    ids.set(binding, id);
    return id;
  };
}

function serviceOf({ binding, request }: Node, id: string, nodes: Node[]): Service {
  const { token, kind, scope, opaque, inherited } = binding;
  const className = kind === 'constant' ? classNameOf(binding.constant) : binding.className;
  return {
    id,
    token: nameOf(token),
    kind,
    ...(className && { className }),
    ...(kind === 'alias' && { leadsTo: endsOf(nodes.filter((node) => node.binding === binding)) }),
    ...labelOf(binding, request),
    ...(scope && { scope }),
    opaque,
    inherited,
  };
}

/** Plain data has none. It reads no property of the value itself, which could make a mock throw. */
function classNameOf(value: unknown): string | undefined {
  const prototype: unknown = typeof value === 'object' && value !== null && Object.getPrototypeOf(value);
  const type: unknown = prototype && Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return typeof type === 'function' && !['Object', 'Array'].includes(type.name) ? type.name : undefined;
}

function injectionOf(dependency: Dependency): Injection {
  const { kind, slot, multiple, optional } = dependency;
  return { kind, ...(slot !== undefined && { slot }), multiple, optional, ...labelOfRequest(dependency) };
}

function endsOf(aliases: Node[]): string[] {
  return [...new Set(beyondAliases(aliases).map(({ binding }) => binding.className ?? nameOf(binding.token)))];
}

function distinct<T>(items: T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
