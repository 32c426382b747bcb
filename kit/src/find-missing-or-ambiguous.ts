import { fault, implementationOf, listOf, tokenOf, type Finding } from './fault.js';
import type { Request } from './internals.js';
import { keyMaker, nameOf } from './names.js';
import { identityOf, pathTo, type Need, type Walk } from './walk.js';

/** Finds requests with no answer or too many. All who make the same request share one fault, as they share its cure. */
export function findMissingOrAmbiguous({ roots, nodes }: Walk): Finding[] {
  const keyOf = keyMaker();
  const groups = new Map<string, { first: Need; askers: Set<string> }>();
  for (const need of [...roots, ...nodes.flatMap((node) => [...node.needs, ...node.later])]) {
    if (!isMissingOrAmbiguous(need) && !isAliasToNothing(need)) continue;
    const key = keyOf(need.targets.length === 0, isMissingOrAmbiguous(need), ...identityOf(need.request));
    const group = groups.get(key) ?? { first: need, askers: new Set() };
    if (need.owner && need.owner.binding !== group.first.owner?.binding) group.askers.add(tokenOf(need.owner));
    groups.set(key, group);
  }

  return [...groups.values()].map(({ first, askers }) => {
    const above = pathTo(first.owner).map(tokenOf);
    const also = askers.size > 0 ? ` Also needed by ${listOf([...askers])}.` : '';
    const kind = first.targets.length === 0 ? 'missing' : 'ambiguous';
    const cure = kind === 'missing' ? cureMissing(first) : cureAmbiguous(first);
    const path = [...above, nameOf(first.request.token)];
    const found = fault(kind, path, cure + also, [...above, describe(first.request)]);
    return { fault: found, at: first.owner, isWarning: first.request.multiple && !isMissingOrAmbiguous(first) };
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

function cureMissing({ owner, request, candidates }: Need): string {
  const token = nameOf(request.token);
  if (request.error !== undefined) return `Looking ${token} up threw an error; fix that first: ${request.error}`;
  if (request.token === undefined) {
    return 'The token is undefined, as happens when files import each other. Move it to a file of its own.';
  }
  if (candidates.length > 0) {
    return `${token} is bound, but no binding's constraint accepts this request. Add one that does, or change the request.`;
  }
  if (owner?.binding.kind === 'alias' && request.multiple) {
    return `Nothing is bound to ${token}, so its alias is silently left out of every list of ${tokenOf(owner)}. Bind it, or remove the alias.`;
  }
  const canBeOptional = owner !== undefined && owner.binding.kind !== 'alias' && !isLater(request);
  return `Nothing is bound to ${token}. Bind it${canBeOptional ? ', or make the dependency optional' : ''}.`;
}

function cureAmbiguous({ owner, request, targets }: Need): string {
  const implementations = listOf(targets.map((target) => implementationOf(target.binding)));
  const cure =
    owner && !isLater(request)
      ? 'Keep one, tell them apart by name or tag, or take all with @multiInject.'
      : 'Keep one.';
  return `${targets.length} bindings of ${nameOf(request.token)} match: ${implementations}. ${cure}`;
}

const isLater = (request: Request): boolean => 'kind' in request && request.kind === 'resolves';

function describe({ token, name, tags }: Request): string {
  const notes = [...tags].map(([key, value]) => `tagged ${nameOf(key)}=${nameOf(value)}`);
  if (name !== undefined) notes.unshift(`named ${nameOf(name)}`);
  return notes.length > 0 ? `${nameOf(token)} (${notes.join(', ')})` : nameOf(token);
}
