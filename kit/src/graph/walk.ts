import { ancestryOf, stopAsUndecided, verdictOf, type GetAncestor, type Verdict } from '../inversify/ancestry.js';
import { explainMistake } from '../inversify/explain-mistake.js';
import {
  type Ancestry,
  type AnyContainer,
  type Binding,
  type Dependency,
  hidesAliases,
  Registry,
  type Request,
} from '../inversify/internals.js';
import { keyMaker, messageOf } from '../names.js';
import { reachable, wayTo } from './reachable.js';
import { resolvesOf } from './resolves.js';
import { requestOf, type Root } from './root.js';

/** A binding as the walk met it. One binding is several nodes only where the way to it changes what it is given. */
export interface Node {
  binding: Binding;
  request: Request;
  /** The node before this one on a shortest path from a root. */
  parent: Node | undefined;
  /** No root leads here. */
  unreached: boolean;
  ancestry: Ancestry;
  needs: Need<Dependency>[];
  /** What its class lists in `static resolves`. It is built without these and does not hold them. */
  later: Need<Dependency>[];
  /** The nodes that answer its needs, and those whose needs it answers. */
  targets: Node[];
  dependents: Node[];
}

/** A request, and the nodes that answer it. */
export interface Need<R extends Request = Request> {
  owner: Node | undefined;
  request: R;
  targets: Node[];
  /** The token's bindings, whether or not their constraints accept the request. */
  candidates: Binding[];
  /** Those whose constraint asks for a name or a tag that is not known, because no root leads here. */
  undecided: Binding[];
}

export interface Walk {
  registry: Registry;
  roots: Need[];
  /** The bindings that were to be walked whether or not a root reaches them. */
  extras: Binding[];
  nodes: Node[];
}

/** A constraint that was seen to look at the ancestors of a request, as `whenParentIs` does. */
interface AncestorConstraint {
  binding: Binding;
  request: Request;
}

/**
 * Follows bindings as Inversify's planner does, but goes on past faults and visits a shared service once.
 * Any of `extras` that no root reaches is walked too.
 */
export function walk(registry: Registry, roots: readonly Root[], extras: Binding[] = []): Walk {
  const keyOf = keyMaker();
  const ancestorConstraints = new Map<string, AncestorConstraint>();
  // Which constraints look at ancestors shows only by running them, so a pass that finds new ones is repeated.
  for (;;) {
    const known = ancestorConstraints.size;
    const result = new Pass(registry, ancestorConstraints, keyOf).run(roots, extras);
    if (ancestorConstraints.size === known) return result;
  }
}

/** Follows the roots, and then every binding that they do not reach. */
export function walkAll(container: AnyContainer, roots: readonly Root[] = []): Walk {
  const registry = new Registry(container);
  return walk(registry, roots, registry.visible());
}

/** The class that a plain request for the token gets, if the token is bound straight to one. */
export function boundClass(registry: Registry, token: Root): Binding['type'] {
  const targets = walk(registry, [token]).roots.flatMap((root) => root.targets);
  return targets.length === 1 ? targets[0]?.binding.type : undefined;
}

/** The nodes from a root down to this one. */
export const pathTo = (node: Node | undefined): Node[] => wayTo(node, (step) => step.parent);

/** These nodes, with each alias among them replaced by what it leads to. Aliases may form a loop. */
export function beyondAliases(nodes: Node[]): Node[] {
  const found = reachable(nodes, ({ binding, targets }) => (binding.kind === 'alias' ? targets : []));
  return [...found.keys()].filter(({ binding }) => binding.kind !== 'alias');
}

/** What a constraint can tell requests apart by. */
export function identityOf({ token, name, tags }: Request): unknown[] {
  return [token, name, ...[...tags].flat()];
}

class Pass {
  readonly #knownConstraints: AncestorConstraint[];
  readonly #nodes = new Map<Binding | string, Node>();
  readonly #queue: Node[] = [];
  readonly #reached = new Set<Binding>();

  constructor(
    private readonly registry: Registry,
    private readonly ancestorConstraints: Map<string, AncestorConstraint>,
    private readonly keyOf: (...values: unknown[]) => string,
  ) {
    this.#knownConstraints = [...ancestorConstraints.values()];
  }

  run(given: readonly Root[], extras: Binding[]): Walk {
    const roots = [...new Set(given)].map((root) => this.#answer(requestOf(root), undefined));
    this.#visitQueued();

    // What nothing injects comes first, so that the rest are met beneath their real ancestors.
    const leftOver = extras.filter((extra) => !this.#reached.has(extra));
    const dependencies = leftOver.flatMap((binding) => [
      ...binding.dependencies(requestOf(binding.token)),
      ...resolvesOf(binding),
    ]);
    const injected = new Set(dependencies.map(({ token }) => token));
    for (const binding of leftOver) if (!injected.has(binding.token)) this.#startAt(binding, () => undefined);
    for (const binding of leftOver) this.#startAt(binding, stopAsUndecided);
    return { registry: this.registry, roots, extras, nodes: [...this.#nodes.values()] };
  }

  #startAt(binding: Binding, getAncestor: GetAncestor): void {
    if (this.#reached.has(binding)) return;
    this.#nodeFor(binding, { ...requestOf(binding.token), assumed: true }, undefined, getAncestor);
    this.#visitQueued();
  }

  /** Breadth first, with a queue that grows as it is read: no chain is too long, and reported paths are short. */
  #visitQueued(): void {
    for (const node of this.#queue) {
      node.needs = node.binding.dependencies(node.request).map((dependency) => this.#answer(dependency, node));
      node.later = resolvesOf(node.binding).map((dependency) => this.#answer(dependency, node));
      node.targets = node.needs.flatMap((need) => need.targets);
      for (const target of node.targets) target.dependents.push(node);
    }
    this.#queue.length = 0;
  }

  #answer<R extends Request>(request: R, owner: Node | undefined): Need<R> {
    try {
      const candidates = this.registry.candidates(request);
      const [shown, getAncestor] = this.#asShown(request, owner);
      const verdicts = candidates.map((binding) => this.#verdict(binding, shown, getAncestor));
      const accepted = candidates.filter((_, index) => verdicts[index] === true);
      const undecided = candidates.filter((_, index) => verdicts[index] === 'undecided');
      const targets = accepted.map((binding) => this.#nodeFor(binding, shown, owner, getAncestor));
      return { owner, request, candidates, undecided, targets };
    } catch (error) {
      return {
        owner,
        request: { ...request, error: messageOf(explainMistake(error) ?? error) },
        candidates: [],
        undecided: [],
        targets: [],
      };
    }
  }

  /** The request and its ancestor as a constraint sees them. */
  #asShown(request: Request, owner: Node | undefined): [Request, GetAncestor] {
    if ('kind' in request && request.kind === 'resolves') return [request, () => undefined]; // a new call of `get`
    if (owner?.binding.kind !== 'alias' || !hidesAliases(this.registry.container))
      return [request, () => owner?.ancestry];
    return [{ ...request, token: owner.request.token }, () => owner.ancestry.getAncestor()];
  }

  #verdict(binding: Binding, request: Request, getAncestor: GetAncestor): Verdict {
    const noteConstraint: GetAncestor = () => {
      this.ancestorConstraints.set(this.keyOf(binding, ...identityOf(request)), { binding, request });
      return getAncestor();
    };
    return verdictOf(binding, ancestryOf(request, noteConstraint));
  }

  #nodeFor(binding: Binding, request: Request, parent: Node | undefined, getAncestor: GetAncestor): Node {
    const ancestry = ancestryOf(request, getAncestor);
    const key = this.#keyOfNode(binding, request, ancestry);
    let node = this.#nodes.get(key);
    if (!node) {
      node = {
        binding,
        request,
        parent,
        unreached: parent?.unreached ?? request.assumed ?? false,
        ancestry,
        needs: [],
        later: [],
        targets: [],
        dependents: [],
      };
      this.#nodes.set(key, node);
      this.#queue.push(node);
      this.#reached.add(binding);
    }
    return node;
  }

  /** Two paths to a binding lead on to the same services unless some constraint can tell the paths apart. */
  #keyOfNode(binding: Binding, request: Request, ancestry: Ancestry): Binding | string {
    const isAlias = binding.kind === 'alias';
    if (!isAlias && this.#knownConstraints.length === 0) return binding;
    const ways = isAlias ? [() => ancestry, () => ancestry.getAncestor()] : [() => ancestry];
    const verdicts = this.#knownConstraints.flatMap((constraint) => ways.map((way) => verdictBelow(way, constraint)));
    const { multiple, chained, optional, assumed } = request;
    return this.keyOf(binding, verdicts.join(), multiple, chained, optional, assumed, ...identityOf(request));
  }
}

function verdictBelow(getAncestor: GetAncestor, { binding, request }: AncestorConstraint): Verdict | 'throws' {
  try {
    return verdictOf(binding, ancestryOf(request, getAncestor));
  } catch {
    return 'throws';
  }
}
