import type { Binding, PlanBindingNode, PlanResult, PlanServiceNode } from '@inversifyjs/core';
import type { Container, GetAllOptions, InspectCurrentPlanOptions, ServiceIdentifier } from 'inversify';
import { pluginContext, type PluginContext } from '../../../kit/src/for-application.js';
import { isStatelessFactory } from './stateless-factory.js';

export type PlanOptions = GetAllOptions & { isMultiple: boolean };

/** Inversify's plan is the tree of all that it must build for one token. This adds what a scope must know of it. */
export interface Plan {
  result: PlanResult;
  /** The singletons in it that are not built yet. */
  singletons: PlanBindingNode[];
  /** The request-scoped bindings in it, without any that are below a singleton. */
  perRequest: Binding[];
}

export class Planner {
  readonly #inversify: PluginContext;

  constructor(private readonly container: Container) {
    this.#inversify = pluginContext(container);
  }

  /** The tree is read anew each time, because Inversify changes it when a binding is added or removed. */
  plan(token: ServiceIdentifier, options: PlanOptions): Plan {
    const plan: Plan = { result: this.#resultFor(token, options), singletons: [], perRequest: [] };
    for (const node of nodesOf(plan.result.tree.root, new Set())) {
      const { binding } = node;
      if (binding.type === 'ServiceRedirection') continue;
      if (binding.scope === 'Request') plan.perRequest.push(binding);
      if (binding.scope !== 'Singleton') continue;
      if (isStatelessFactory(binding)) {
        this.#makeTransient(binding);
        return this.plan(token, options);
      }
      if (!binding.cache.isRight) plan.singletons.push(node);
    }
    return plan;
  }

  #resultFor(token: ServiceIdentifier, options: PlanOptions): PlanResult {
    const { isMultiple, name, tag, optional = false, chained = false } = options;
    const key = { serviceIdentifier: token, isMultiple, name, tag, optional, chained };
    const plans = this.#inversify.planResultCacheService;
    // Inspecting a plan makes it, and builds nothing. It throws if a binding is missing.
    if (!plans.get(key)) this.container.inspectCurrentPlan(token, options as InspectCurrentPlanOptions);
    return plans.get(key) as PlanResult;
  }

  /** Inversify makes a `toFactory` function once, so it could serve only one request. It has no option for this. */
  #makeTransient(factory: Binding): void {
    Object.assign(factory, { scope: 'Transient' });
    this.#inversify.planResultCacheService.clearCache();
  }
}

/** Adds the nodes in the order in which Inversify builds them, and does not look below a singleton. */
function nodesOf({ bindings = [] }: PlanServiceNode, found: Set<PlanBindingNode>): Set<PlanBindingNode> {
  for (const node of Array.isArray(bindings) ? bindings : [bindings]) {
    if (found.has(node)) continue;
    found.add(node);
    if ('scope' in node.binding && node.binding.scope === 'Singleton') continue;
    for (const need of needsOf(node)) if ('bindings' in need) nodesOf(need, found);
  }
  return found;
}

function needsOf(node: PlanBindingNode): (PlanServiceNode | { isNoParam: true })[] {
  if ('constructorParams' in node) return [...node.constructorParams, ...node.propertyParams.values()];
  if ('redirection' in node) return [node.redirection];
  return 'params' in node ? node.params : [];
}
