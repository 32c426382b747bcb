import type { Node, Walk } from './walk.js';

/** Says how a service may fetch others without declaring them, as the end of a sentence. `usual` is what the kit says. */
export type BlindSpot = (node: Node, usual: string | undefined) => string | undefined;

/** The nodes behind which the check cannot see, under the reason for each. */
export function blindSpotsOf({ nodes }: Walk, blindSpot: BlindSpot = (_, usual) => usual): Map<string, Node[]> {
  const spots = new Map<string, Node[]>();
  for (const node of nodes) {
    const reason = blindSpot(node, blindSpotOf(node));
    if (reason) spots.set(reason, [...(spots.get(reason) ?? []), node]);
  }
  return spots;
}

function blindSpotOf({ binding, targets, later }: Node): string | undefined {
  if (binding.opaque) return 'toDynamicValue and toFactory do not declare it.';
  if (binding.activationHandlers().some(usesFirstParameter)) return 'an onActivation handler does not declare it.';
  if (later.length > 0 || !targets.some((target) => isContainer(target.binding.constant))) return undefined;
  return 'it is given the container. List what it asks for in `static resolves`.';
}

/** Looks only at the value's classes. Reading a property of the value itself could make a mock throw. */
function isContainer(value: unknown): boolean {
  const base: unknown = typeof value === 'object' && value !== null && Object.getPrototypeOf(value);
  if (!base) return false;
  return ['bind', 'getAllAsync', 'snapshot'].every((method) => Object.hasOwn(base, method)) || isContainer(base);
}

/** That parameter is the context, which can fetch services. If the source has an unusual shape, the answer is true. */
function usesFirstParameter(handler: object): boolean {
  const source = Function.prototype.toString.call(handler);
  const [, parameter] = /^[\w$\s]*\(\s*([\w$]*)\s*[,)]/.exec(source) ?? [];
  if (parameter === undefined || source.includes('[native code]')) return true;
  return (source.match(/[\w$]+/g) ?? []).filter((word) => word === parameter).length > 1;
}
