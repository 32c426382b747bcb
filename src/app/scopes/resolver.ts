import { isPromise } from 'node:util/types';
import { type Binding, type PlanBindingNode, type PlanResult, resolve } from '@inversifyjs/core';
import type { Container, GetAllOptions, ResolutionContext, ServiceIdentifier } from 'inversify';
import { nameOf, pluginContext, type PluginContext } from '../../../kit/src/for-application.js';
import type { CurrentRequest } from '../../contracts/current-request.js';
import { warn } from '../../contracts/warn.js';
import { Planner, type PlanOptions } from './planner.js';

/** Whom services are built for: one request or job, or all of them. */
export interface Scope {
  /** Gives the map in which Inversify keeps the instances of these request-scoped bindings, or throws. */
  instancesFor(bindings: Binding[]): Map<number, unknown> | undefined;
  currentRequest(): CurrentRequest;
}

/** What a dynamic value, a factory or an `onActivation` handler is given. It keeps its scope, wherever it is called. */
export type ScopedContext = ResolutionContext & { readonly scope: Scope };

export const scopeOf = (context: ResolutionContext): Scope | undefined => (context as Partial<ScopedContext>).scope;

/** Builds services for a scope. Inversify's own `get` would begin a new request scope at each call. */
export class Resolver {
  /** The context of whatever serves all requests. Singletons are built with it, so none can keep a request's. */
  readonly #shared: ScopedContext;
  readonly #planner: Planner;
  readonly #inversify: PluginContext;
  /** The context that is building at this moment. It is never set across an `await`. */
  #building: ScopedContext | undefined;
  #hasWarned = false;

  constructor(container: Container, sharedScope: Scope) {
    this.#planner = new Planner(container);
    this.#inversify = pluginContext(container);
    this.#shared = this.contextFor(sharedScope);
    // A dynamic value may ask the container itself, and not its context. Before its first `await`, that is the same.
    for (const method of ['get', 'getAll', 'getAsync', 'getAllAsync'] as const) {
      const outside = container[method].bind(container);
      const ask = (token: ServiceIdentifier, options?: GetAllOptions): unknown => {
        if (this.#building) this.#warnIfPerRequest(token, { ...options, isMultiple: method.startsWith('getAll') });
        return Reflect.apply(this.#building?.[method] ?? outside, undefined, [token, options]);
      };
      Object.assign(container, { [method]: ask });
    }
  }

  /** The request or job whose services are being built at this moment. */
  get buildingFor(): Scope | undefined {
    return this.#building === this.#shared ? undefined : this.#building?.scope;
  }

  /** Builds something that serves all requests. The wiring check has seen what it declares, so no scope is asked. */
  async getShared<Service>(token: ServiceIdentifier<Service>): Promise<Service> {
    return this.#build(this.#planner.plan(token, { isMultiple: false }).result, this.#shared) as Service;
  }

  contextFor(scope: Scope): ScopedContext {
    const ask = (token: ServiceIdentifier, isMultiple: boolean, options?: GetAllOptions): unknown =>
      this.#resolve(context, token, { ...options, isMultiple });
    const context = {
      scope,
      get: (token: ServiceIdentifier, options?: GetAllOptions) => refusePromise(ask(token, false, options), token),
      getAll: (token: ServiceIdentifier, options?: GetAllOptions) => refusePromise(ask(token, true, options), token),
      getAsync: async (token: ServiceIdentifier, options?: GetAllOptions) => ask(token, false, options),
      getAllAsync: async (token: ServiceIdentifier, options?: GetAllOptions) => ask(token, true, options),
      getActivations: (token: ServiceIdentifier) => this.#inversify.activationService.get(token),
    } as unknown as ScopedContext;
    return context;
  }

  /** A batching loader may call one request's callback while it builds for another. Nothing here can tell that. */
  #warnIfPerRequest(token: ServiceIdentifier, options: PlanOptions): void {
    if (this.#hasWarned || !this.buildingFor) return;
    try {
      if (this.#planner.plan(token, options).perRequest.length === 0) return;
    } catch {
      return; // the caller meets the same failure
    }
    this.#hasWarned = true;
    warn(
      `${nameOf(token)} depends on the request, and was taken from the container itself. In a callback, that ` +
        "can give another request's. Inject it, or ask the context that a dynamic value or a factory is given.",
    );
  }

  #resolve(context: ScopedContext, token: ServiceIdentifier, options: PlanOptions): unknown {
    const { result, singletons, perRequest } = this.#planner.plan(token, options);
    const instances = perRequest.length > 0 ? context.scope.instancesFor(perRequest) : undefined;
    for (const singleton of singletons) {
      const built = this.#build(planOf(singleton), this.#shared);
      if (isPromise(built)) built.catch(() => {}); // the next line meets the same failure, and reports it
    }
    return this.#build(result, context, instances);
  }

  #build(planResult: PlanResult, context: ScopedContext, requestScopeCache?: Map<number, unknown>): unknown {
    const outer = this.#building;
    this.#building = context;
    try {
      return resolve({ context, planResult, requestScopeCache });
    } finally {
      this.#building = outer;
    }
  }
}

/** The part of a plan that builds this one node. */
function planOf(node: PlanBindingNode): PlanResult {
  const { serviceIdentifier } = node.binding;
  return { tree: { root: { serviceIdentifier, bindings: node, isContextFree: false, resolve: node.resolve } } };
}

/** The words are those of Inversify's own `get`. */
function refusePromise(service: unknown, token: ServiceIdentifier): unknown {
  if (!isPromise(service)) return service;
  service.catch(() => {}); // nobody else will wait for it
  throw new Error(`Unexpected asynchronous service when resolving service "${nameOf(token)}". Use getAsync.`);
}
