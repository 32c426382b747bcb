import type { Edge, Graph } from './graph.js';

export interface CutOptions {
  /** Keeps only the neighbourhood of the services with this token, class name or id. */
  around?: string;
  /** How many steps the neighbourhood reaches, to dependencies and to dependents. 1 unless given. */
  depth?: number;
  /** Tokens, class names or ids to leave out, with their edges. */
  without?: readonly string[];
}

/** A part of a graph. A name that matches nothing selects nothing. */
export function cutGraph(graph: Graph, { around, depth = 1, without = [] }: CutOptions): Graph {
  const omitted = new Set(without.flatMap((name) => idsOf(graph, name)));
  const rest = keep(graph, (id) => !omitted.has(id));
  rest.unbound = rest.unbound.filter(({ token }) => !without.includes(token));
  if (around === undefined) return rest;

  const centre = idsOf(rest, around);
  const below = distancesFrom(rest.edges, centre, depth);
  const reversed = rest.edges.map((edge) => ({ ...edge, from: edge.to, to: edge.from }));
  const above = distancesFrom(reversed, centre, depth);
  const near = keep(rest, (id) => below.has(id) || above.has(id));
  near.unbound = near.unbound.filter(({ from }) => from !== undefined && (below.get(from) ?? depth) < depth);
  return near;
}

export function idsOf({ services }: Graph, name: string): string[] {
  return services.filter(({ id, token, className }) => [id, token, className].includes(name)).map(({ id }) => id);
}

function keep({ roots, services, edges, unbound }: Graph, stays: (id: string) => boolean): Graph {
  return {
    roots: roots.filter(stays),
    services: services.filter(({ id }) => stays(id)),
    edges: edges.filter(({ from, to }) => stays(from) && stays(to)),
    unbound: unbound.filter(({ from }) => from === undefined || stays(from)),
  };
}

/** The distance of each service that the centre leads to within `depth` steps. */
function distancesFrom(edges: Edge[], centre: string[], depth: number): Map<string, number> {
  const distances = new Map(centre.map((id) => [id, 0]));
  for (const [id, distance] of distances) {
    if (distance >= depth) break;
    for (const { from, to } of edges) if (from === id && !distances.has(to)) distances.set(to, distance + 1);
  }
  return distances;
}
