// Finds out which bindings an override changes. Nothing here changes one.
import type { ServiceIdentifier } from 'inversify';
import { ancestryOf, stopAsUndecided, verdictOf } from '../inversify/ancestry.js';
import { type AnyContainer, type Binding, Registry, type Request } from '../inversify/internals.js';
import { nameOf } from '../names.js';
import { reachable, wayTo } from '../graph/reachable.js';
import { requestOf } from '../graph/root.js';
import { walk, type Walk } from '../graph/walk.js';

export interface SwapPlan {
  wiring: Walk;
  /** The bindings that the new service takes the place of. */
  replaced: Binding[];
  /** The singletons that hold the old service, or may, or would if they were built. */
  singletons: Binding[];
  /** The tokens of all these that a parent container binds. */
  inherited: Set<ServiceIdentifier>;
}

export function planSwap(container: AnyContainer, request: Request): SwapPlan {
  const wiring = walkEveryWay(container);
  const replaced = bindingsFor(wiring.extras, request);
  // What a dynamic value or a factory has fetched cannot be seen, so it may be the old service.
  const opaque = wiring.nodes.map(({ binding }) => binding).filter((binding) => binding.opaque);
  const holders = [...withHolders(wiring, [...replaced, ...opaque]).keys()];
  const singletons = holders.filter(
    (binding) => binding.scope === 'singleton' && binding.kind !== 'constant' && !replaced.includes(binding),
  );
  const inParents = [...replaced, ...singletons].filter((binding) => binding.inherited);
  return { wiring, replaced, singletons, inherited: new Set(inParents.map(({ token }) => token)) };
}

/** Why the swap would not take effect, if it would not. */
export function obstacleTo({ wiring, replaced, inherited }: SwapPlan, request: Request): string | undefined {
  if (replaced.length === 0) return whyUnbound(wiring, request);

  const needs = wiring.nodes.flatMap((node) => node.needs);
  const chained = needs.find((need) => need.request.chained && inherited.has(need.request.token));
  if (chained) {
    const list = nameOf(chained.request.token);
    return `a chained multiInject would still get the old ${list} from the parent container. Override it there.`;
  }

  const holds = withHolders(wiring, replaced);
  const keeper = [...holds.keys()].find(({ type }) => type && 'outlivesRequests' in type);
  if (!keeper) return undefined;
  const path = wayTo(keeper, (step) => holds.get(step)).map(({ token }) => nameOf(token));
  return (
    `${nameOf(keeper.token)} outlives requests, so it would keep the old one (${path.reverse().join(' → ')}). ` +
    'Rebind it before anything is built, as createTestApp({ rebind }) does.'
  );
}

function whyUnbound({ extras }: Walk, { token, name, tags }: Request): string {
  if (!extras.some((binding) => binding.token === token)) {
    const meant = extras.find(({ type }) => type && type === token);
    return `nothing is bound to it.${meant ? ` To replace that class, override the token ${nameOf(meant.token)}.` : ''}`;
  }
  if (name !== undefined) return `none of its bindings is named ${nameOf(name)}.`;
  if (tags.size > 0) return 'none of its bindings has that tag.';
  return 'each of its bindings has a name or a tag. Pass { name } or { tag }.';
}

/** A condition can give a class one dependency when the class is injected, and another when it is fetched by `get`. */
export function walkEveryWay(container: AnyContainer): Walk {
  const registry = new Registry(container);
  const bindings = registry.visible();
  const roots = [...new Set(bindings.map(({ token }) => token))].map((token) => ({ token, all: true }));
  return walk(registry, roots, bindings);
}

/** With a name or a tag, the bindings that ask for it. With neither, all bindings that ask for neither. */
function bindingsFor(bindings: Binding[], request: Request): Binding[] {
  const mayAnswer = (asked: Request): Binding[] =>
    bindings.filter(
      (binding) => binding.token === asked.token && verdictOf(binding, ancestryOf(asked, stopAsUndecided)) !== false,
    );
  const unnamed = mayAnswer(requestOf(request.token));
  if (request.name === undefined && request.tags.size === 0) return unnamed;

  const named = mayAnswer(request).filter((binding) => !unnamed.includes(binding));
  const alias = unnamed.find(({ kind }) => kind === 'alias');
  if (named.length > 0 || !alias) return named;
  // An alias passes the name on to its target.
  const others = bindings.filter((binding) => binding !== alias);
  return alias.dependencies(request).flatMap((passedOn) => bindingsFor(others, passedOn));
}

/** `starts` and every binding that depends on one of them, each with the next binding on its way there. */
function withHolders({ nodes }: Walk, starts: Binding[]): Map<Binding, Binding | undefined> {
  const holders = new Map<Binding, Binding[]>();
  for (const { binding, needs } of nodes) {
    for (const held of needs.flatMap((need) => [...need.targets.map((node) => node.binding), ...need.undecided])) {
      if (!holders.has(held)) holders.set(held, []);
      holders.get(held)?.push(binding);
    }
  }
  return reachable(starts, (held) => holders.get(held) ?? []);
}
