import type {
  Binding as InversifyBinding,
  GetPlanOptions,
  PlanBindingNode,
  PlanResult,
  PlanResultCacheService,
  PlanServiceNode,
} from '@inversifyjs/core';
import type { Container, GetAllOptions, InspectCurrentPlanOptions, ServiceIdentifier } from 'inversify';
import { type Binding, pluginContext, type PluginContext, Registry } from '../../../kit/src/for-application.js';
import { type AnyFactory, isPlainFactory } from './plain-factory.js';

/** Inversify's plan is the tree of all that it must build for one token. This adds what a scope must know of it. */
export interface Plan {
  result: PlanResult;
  singletons: PlanBindingNode[];
  /** The request-scoped bindings in it, by their ids, without any that are below a singleton. */
  perRequest: Map<number, Binding>;
}

export class Planner {
  /** How often the bindings have changed. */
  changes = 0;
  readonly #inversify: PluginContext;
  readonly #registry: Registry;
  #plans = new WeakMap<PlanResult, Plan>();
  #singletons: Extract<InversifyBinding, { cache: unknown }>[] | undefined;
  /** Inversify calls these two whenever a binding is added or removed. It holds this object only weakly. */
  readonly #onChange = { clearCache: () => this.#forget(), invalidateServiceBinding: () => this.#forget() };

  constructor(
    private readonly container: Container,
    private readonly onPlainFactory: (factory: AnyFactory) => void,
  ) {
    this.#inversify = pluginContext(container);
    this.#registry = new Registry(container);
    this.#inversify.planResultCacheService.subscribe(this.#onChange as unknown as PlanResultCacheService);
  }

  plan(token: ServiceIdentifier, isMultiple: boolean, options: GetAllOptions = {}): Plan {
    const { name, tag, optional = false, chained = false } = options;
    const key = { serviceIdentifier: token, isMultiple, name, tag, optional, chained };
    const results = this.#inversify.planResultCacheService;
    const result = results.get(key) ?? this.#makePlan(key, options);
    const known = this.#plans.get(result);
    if (known) return known;

    const nodes = [...nodesOf(result.tree.root, new Set())];
    if (nodes.some(({ binding }) => isPlainFactory(binding, this.#inversify))) {
      // All at once, because each change of a binding costs all the plans.
      for (const record of this.#records()) if (isPlainFactory(record, this.#inversify)) this.onPlainFactory(record);
      results.clearCache();
      return this.plan(token, isMultiple, options);
    }

    const perRequest = nodes.map(({ binding }) => binding).filter((binding) => scopeOf(binding) === 'Request');
    const plan = {
      result,
      singletons: nodes.filter(({ binding }) => scopeOf(binding) === 'Singleton'),
      perRequest: new Map(perRequest.map((record) => [record.id, this.#registry.view(record)])),
    };
    this.#plans.set(result, plan);
    return plan;
  }

  isSingleton(instance: unknown): boolean {
    this.#singletons ??= this.#records().flatMap((one) => ('cache' in one && one.scope === 'Singleton' ? one : []));
    return this.#singletons.some(({ cache }) => cache.value === instance);
  }

  /** Inspecting a plan makes it, and builds nothing. It throws if a binding is missing. */
  #makePlan(key: GetPlanOptions, options: GetAllOptions): PlanResult {
    const { serviceIdentifier, isMultiple } = key;
    this.container.inspectCurrentPlan(serviceIdentifier, { ...options, isMultiple } as InspectCurrentPlanOptions);
    return this.#inversify.planResultCacheService.get(key) as PlanResult;
  }

  #records(): InversifyBinding[] {
    return this.#registry.all().map(({ record }) => record);
  }

  #forget(): void {
    this.changes++;
    this.#plans = new WeakMap();
    this.#singletons = undefined;
  }
}

const scopeOf = (binding: InversifyBinding): string | undefined => ('scope' in binding ? binding.scope : undefined);

/** Adds the nodes in the order in which Inversify builds them, and does not look below a singleton. */
function nodesOf({ bindings = [] }: PlanServiceNode, found: Set<PlanBindingNode>): Set<PlanBindingNode> {
  for (const node of Array.isArray(bindings) ? bindings : [bindings]) {
    if (found.has(node)) continue;
    found.add(node);
    if (scopeOf(node.binding) === 'Singleton') continue;
    for (const need of needsOf(node)) if ('bindings' in need) nodesOf(need, found);
  }
  return found;
}

function needsOf(node: PlanBindingNode): (PlanServiceNode | { isNoParam: true })[] {
  if ('constructorParams' in node) return [...node.constructorParams, ...node.propertyParams.values()];
  if ('redirection' in node) return [node.redirection];
  return 'params' in node ? node.params : [];
}
