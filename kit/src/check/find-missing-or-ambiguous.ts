import { IMPORT_LOOP, parametersAt } from '../inversify/explain-mistake.js';
import { fault, implementationOf, listOf, notesOf, ownClassOf, stepsTo, tokenOf, type Finding } from './fault.js';
import type { Binding, Dependency, Request } from '../inversify/internals.js';
import { labelOfRequest } from '../inversify/binding-label.js';
import { keyMaker, nameOf } from '../names.js';
import { identityOf, type Need, type Walk } from '../graph/walk.js';

/** A root is a plain request. What a service asks for is a dependency. */
type AnyNeed = Need<Request & Partial<Dependency>>;

/** Finds requests with no answer or too many. All who make the same request share one fault, as they share its cure. */
export function findMissingOrAmbiguous({ registry, roots, nodes }: Walk): Finding[] {
  const keyOf = keyMaker();
  const groups = new Map<string, { first: Need; askers: Set<string> }>();
  for (const need of [...roots, ...nodes.flatMap((node) => [...node.needs, ...node.later])]) {
    if (!isMissingOrAmbiguous(need) && !isAliasToNothing(need) && !isUndefined(need)) continue;
    const key = keyOf(need.targets.length === 0, isMissingOrAmbiguous(need), ...identityOf(need.request));
    const group = groups.get(key) ?? { first: need, askers: new Set() };
    const { owner } = need;
    if (owner && owner.binding !== group.first.owner?.binding)
      group.askers.add(owner.binding.className ?? tokenOf(owner));
    groups.set(key, group);
  }

  const bindings = groups.size > 0 ? registry.all() : [];
  return [...groups.values()].map(({ first, askers }) => {
    const { owner, request, targets } = first;
    const also = askers.size > 0 ? ` Also needed by ${listOf([...askers])}.` : '';
    const kind = targets.length === 0 ? 'missing' : 'ambiguous';
    const cure = kind === 'missing' ? cureMissing(first, bindings) : cureAmbiguous(first);
    const steps = [...stepsTo(owner), { token: nameOf(request.token), notes: notesOf(labelOfRequest(request)) }];
    const isWarning = (request.multiple || request.optional) && !isMissingOrAmbiguous(first);
    return { fault: fault(kind, steps, cure + also), at: owner, isWarning };
  });
}

function isMissingOrAmbiguous({ request, targets, undecided }: Need): boolean {
  if (request.error !== undefined) return true;
  if (request.multiple || request.assumed) return false;
  return targets.length > 1 || (targets.length + undecided.length === 0 && !request.optional);
}

/** An alias to nothing, where no single answer is demanded of it. */
function isAliasToNothing({ owner, request, candidates }: Need): boolean {
  return owner?.binding.kind === 'alias' && candidates.length === 0 && (request.multiple || request.assumed === true);
}

/** Nobody means to ask for `undefined`, even where the dependency is optional. */
function isUndefined({ request, targets }: Need): boolean {
  return request.token === undefined && targets.length === 0;
}

function cureMissing(need: AnyNeed, bindings: Binding[]): string {
  const { owner, request, candidates } = need;
  const token = nameOf(request.token);
  if (request.error !== undefined) return `Looking ${token} up threw an error; fix that first: ${request.error}`;
  if (request.lacksInject) return `There is no @inject${placeOf(need)}. Write @inject(TOKEN) there.`;
  if (request.token === undefined) {
    return `The token is undefined${placeOf(need)}, ${IMPORT_LOOP}. Move it to a file of its own.`;
  }
  if (candidates.length > 0) {
    return `${token} is bound, but no binding's constraint accepts this request. Add one that does, or change the request.${askerOf(need)}`;
  }
  if (owner?.binding.kind === 'alias' && request.multiple) {
    return `Nothing is bound to ${token}, so its alias is silently left out of every list of ${tokenOf(owner)}. Bind it, or remove the alias.`;
  }
  const canBeOptional = owner !== undefined && !['alias', 'resolves'].includes(request.kind ?? '');
  const cure =
    similarBinding(request, bindings) ?? `Bind it${canBeOptional ? ', or make the dependency optional' : ''}.`;
  return `Nothing is bound to ${token}. ${cure}${askerOf(need)}`;
}

/** For a token with no binding: a sentence about the binding that was probably meant, if there is one. */
function similarBinding({ token }: Request, bindings: Binding[]): string | undefined {
  const name = nameOf(token);
  if (bindings.some((binding) => binding.token !== token && nameOf(binding.token) === name))
    return 'Another token of that name is bound. Export one token, and import it in both places.';
  const holder = bindings.find(({ type }) => type === token);
  if (holder)
    return `That class is bound under the token ${nameOf(holder.token)}. Ask for that token, or bind the class with toSelf().`;
  if (!bindings.some((binding) => binding.token === undefined)) return undefined;
  return `One binding was made for an undefined token, ${IMPORT_LOOP}. If it is this one, move it to a file of its own.`;
}

function cureAmbiguous({ owner, request, targets }: AnyNeed): string {
  const implementations = listOf(targets.map((target) => implementationOf(target.binding)));
  const isInjected = owner !== undefined && request.kind !== 'resolves';
  const cure = isInjected
    ? 'Keep one (rebind replaces a binding), tell them apart with whenNamed and whenDefault, or take all with @multiInject.'
    : 'Keep one (rebind replaces a binding).';
  return `${targets.length} bindings of ${nameOf(request.token)} match: ${implementations}. ${cure}`;
}

/** Where in a class the token is written. */
function placeOf({ owner, request: { kind, slot } }: AnyNeed): string {
  const className = owner?.binding.className;
  if (className === undefined) return '';
  if (kind === 'constructor') return ` in ${className}, at ${parametersAt(Number(slot))}`;
  return ` in ${className}, at its property ${slot ?? 'resolves'}`;
}

/** Names the class that asks, if the path shows only its token. */
function askerOf({ owner }: Need): string {
  const [className] = owner && !owner.binding.sharesToken() ? ownClassOf(owner.binding) : [];
  return className ? ` The class that asks for it is ${className}.` : '';
}
