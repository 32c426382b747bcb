// Takes a decorated cache apart, so that a swap can put the same decorators around another cache.
import {
  type Container,
  decorate,
  type GetOptions,
  injectFromBase,
  type Newable,
  type PlanBindingInspection,
  type PlanServiceInspection,
  type ServiceIdentifier,
} from 'inversify';
import { Cacheable } from '../contracts/cacheable.js';
import { inject } from '../contracts/inject.js';

/** A class that is bound to `Cacheable` and is given another `Cacheable`, as this argument or property. */
interface Decorator {
  type: Newable<Cacheable>;
  slot: number | string | symbol;
}

type ClassPlan = Extract<PlanBindingInspection, { type: 'Instance' }>;

const cacheTokens = new WeakSet<WeakKey>();

export interface CacheLayers {
  /** The cache that holds the entries: its class, or the object itself if the container cannot build another. */
  core: Newable<Cacheable> | Cacheable;
  /** Innermost first. */
  decorators: Decorator[];
}

/** The classes behind `Cacheable`: its decorators from the outside in, and last the one that holds the entries. */
export async function cacheClasses(container: Container, given?: PlanServiceInspection): Promise<string[]> {
  const plan = given ?? container.inspectCurrentPlan(Cacheable, { optional: true }).root;
  const binding = plan.isMultiple ? undefined : plan.binding;
  if (!binding) return [];
  if (binding.type === 'ServiceRedirection') return cacheClasses(container, binding.redirection);
  if (binding.type !== 'Instance') {
    const cache = await container.getAsync(plan.serviceIdentifier as ServiceIdentifier<object>, optionsOf(plan));
    return [cache.constructor?.name ?? 'Object'];
  }
  const [inner, ...others] = wrappedBy(binding);
  const beneath = inner && others.length === 0 ? await cacheClasses(container, inner[1]) : [];
  return [binding.implementationType.name, ...beneath];
}

/** The token for a cache that a swap builds. */
export function newCacheToken(name: string): ServiceIdentifier<Cacheable> {
  const token = Symbol(name);
  cacheTokens.add(token);
  return token;
}

export function layersOf(container: Container, plan = container.inspectCurrentPlan(Cacheable).root): CacheLayers {
  const binding = plan.isMultiple ? undefined : plan.binding;
  if (binding?.type !== 'Instance') return { core: container.get(Cacheable, optionsOf(plan)), decorators: [] };
  const type = binding.implementationType as Newable<Cacheable>;
  const wrapped = wrappedBy(binding);
  // A class that is given several caches is a back end in its own right, and stays as the start built it.
  if (wrapped.length > 1) return { core: container.get(Cacheable, optionsOf(plan)), decorators: [] };
  if (!wrapped[0]) return { core: type, decorators: [] };

  const [slot, inner] = wrapped[0];
  const { core, decorators } = layersOf(container, inner);
  return { core, decorators: [...decorators, { type, slot }] };
}

/** The decorator's class, but asking for `token` where it asked for `Cacheable`. */
export function around(token: ServiceIdentifier<Cacheable>, { type, slot }: Decorator): Newable<Cacheable> {
  const Layer = Object.defineProperty(class extends type {}, 'name', { value: type.name });
  if (typeof slot === 'number') decorate(inject(token), Layer, slot);
  else decorate(inject(token), Layer, slot);
  decorate(injectFromBase(), Layer);
  return Layer;
}

/** The arguments and properties in which a class is given a cache. */
function wrappedBy(binding: ClassPlan): [Decorator['slot'], PlanServiceInspection | undefined][] {
  const slots = [...binding.constructorArguments.entries(), ...binding.properties];
  return slots.filter(
    ([, plan]) => plan && (plan.serviceIdentifier === Cacheable || cacheTokens.has(plan.serviceIdentifier as WeakKey)),
  );
}

function optionsOf({ name, tags }: PlanServiceInspection): GetOptions {
  const [tag] = [...tags].map(([key, value]) => ({ key, value }));
  return { name, tag };
}
