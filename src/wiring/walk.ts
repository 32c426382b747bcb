import type { ServiceIdentifier } from 'inversify';
import {
  plainRequest,
  type Ancestry,
  type Binding,
  type Dependency,
  type Registry,
  type Request,
} from './internals.js';
import { keyMaker, messageOf } from './names.js';

/** A binding as the walk met it. One binding is several nodes only where the way to it changes what it is given. */
export interface Node {
  binding: Binding;
  request: Request;
  /** The node before this one on a shortest path from a root. */
  parent: Node | undefined;
  ancestry: Ancestry;
  needs: Need<Dependency>[];
}

/** A request, and the nodes that answer it. */
export interface Need<R extends Request = Request> {
  owner: Node | undefined;
  request: R;
  targets: Node[];
  /** The token's bindings, whether or not their constraints accept the request. */
  candidates: Binding[];
}

export interface Walk {
  roots: Need[];
  nodes: Node[];
}

/** A constraint that was seen to look at the ancestors of a request, as `whenParentIs` does. */
interface Probe {
  binding: Binding;
  request: Request;
}

/**
 * Follows bindings as Inversify's planner does, but goes on past faults and visits a shared service once.
 * Any of `extras` that no root reaches is walked too.
 */
export function walk(registry: Registry, roots: readonly ServiceIdentifier[], extras: Binding[] = []): Walk {
  const keyOf = keyMaker();
  const probes = new Map<string, Probe>();
  // Which constraints look at ancestors shows only by running them, so a pass that finds new ones is repeated.
  for (;;) {
    const known = probes.size;
    const result = new Pass(registry, probes, keyOf).run(roots, extras);
    if (probes.size === known) return result;
  }
}

export function targetsOf(node: Node): Node[] {
  return node.needs.flatMap((need) => need.targets);
}

/** The nodes from a root down to this one. */
export function pathTo(node: Node | undefined): Node[] {
  const path = [];
  for (let step = node; step; step = step.parent) path.push(step);
  return path.reverse();
}

/** What a constraint can tell requests apart by. */
export function identityOf({ token, name, tags }: Request): unknown[] {
  return [token, name, ...[...tags].flat()];
}

class Pass {
  readonly #registry: Registry;
  readonly #probes: Map<string, Probe>;
  readonly #knownProbes: Probe[];
  readonly #keyOf: (...values: unknown[]) => string;
  readonly #nodes = new Map<string, Node>();
  readonly #queue: Node[] = [];
  readonly #reached = new Set<Binding>();

  constructor(registry: Registry, probes: Map<string, Probe>, keyOf: (...values: unknown[]) => string) {
    this.#registry = registry;
    this.#probes = probes;
    this.#knownProbes = [...probes.values()];
    this.#keyOf = keyOf;
  }

  run(tokens: readonly ServiceIdentifier[], extras: Binding[]): Walk {
    const roots = [...new Set(tokens)].map((token) => this.#answer(plainRequest(token), undefined));
    this.#drain();
    for (const binding of extras.filter((extra) => !this.#reached.has(extra))) {
      this.#nodeFor(binding, plainRequest(binding.token), undefined);
    }
    this.#drain();
    return { roots, nodes: [...this.#nodes.values()] };
  }

  /** Breadth first, with a queue that grows as it is read: no chain is too long, and reported paths are short. */
  #drain(): void {
    for (const node of this.#queue) {
      node.needs = node.binding.dependencies(node.request).map((dependency) => this.#answer(dependency, node));
    }
    this.#queue.length = 0;
  }

  #answer<R extends Request>(request: R, owner: Node | undefined): Need<R> {
    try {
      const candidates = this.#registry.candidates(request);
      const accepted = candidates.filter((binding) => this.#accepts(binding, request, owner));
      return { owner, request, candidates, targets: accepted.map((binding) => this.#nodeFor(binding, request, owner)) };
    } catch (error) {
      return { owner, request: { ...request, error: messageOf(error) }, candidates: [], targets: [] };
    }
  }

  #accepts(binding: Binding, request: Request, owner: Node | undefined): boolean {
    return binding.accepts(
      ancestryOf(request, () => {
        this.#probes.set(this.#keyOf(binding, ...identityOf(request)), { binding, request });
        return owner?.ancestry;
      }),
    );
  }

  #nodeFor(binding: Binding, request: Request, parent: Node | undefined): Node {
    const ancestry = ancestryOf(request, () => parent?.ancestry);
    // Two paths to a binding lead on to the same services unless some constraint can tell the paths apart.
    const verdicts = this.#knownProbes.map((probe) => verdictBelow(ancestry, probe));
    const requestMatters = binding.kind === 'alias' || verdicts.length > 0;
    const key = requestMatters
      ? this.#keyOf(
          binding,
          verdicts.join(),
          request.multiple,
          request.chained,
          request.optional,
          ...identityOf(request),
        )
      : this.#keyOf(binding);

    let node = this.#nodes.get(key);
    if (!node) {
      node = { binding, request, parent, ancestry, needs: [] };
      this.#nodes.set(key, node);
      this.#queue.push(node);
      this.#reached.add(binding);
    }
    return node;
  }
}

function ancestryOf({ token, name, tags }: Request, getAncestor: Ancestry['getAncestor']): Ancestry {
  return { serviceIdentifier: token, name, tags, getAncestor };
}

function verdictBelow(ancestry: Ancestry, { binding, request }: Probe): boolean | 'throws' {
  try {
    return binding.accepts(ancestryOf(request, () => ancestry));
  } catch {
    return 'throws';
  }
}
