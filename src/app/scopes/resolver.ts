import { isPromise } from 'node:util/types';
import { type PlanBindingNode, type PlanResult, resolve } from '@inversifyjs/core';
import type { Container, GetAllOptions, ResolutionContext, ServiceIdentifier } from 'inversify';
import { nameOf, pluginContext, type PluginContext } from '../../../kit/src/for-application.js';
import type { CurrentRequest } from '../../contracts/current-request.js';
import { warnOnce } from '../../contracts/warn.js';
import { makeOnceForEachContext } from './plain-factory.js';
import { type Plan, Planner } from './planner.js';

/** Whom services are built for: one request or job, or all of them. */
export interface Scope {
  /** Gives the map in which Inversify keeps the instances of these request-scoped bindings. */
  instancesFor(bindings: Plan['perRequest']): Map<number, unknown> | undefined;
  currentRequest(): CurrentRequest;
}

/** What a dynamic value, a factory or an `onActivation` handler is given. It keeps its scope, wherever it is called. */
export type ScopedContext = ResolutionContext & { readonly scope: Scope };

export const scopeOf = (context: ResolutionContext): Scope | undefined => (context as Partial<ScopedContext>).scope;

/** Builds services for a scope. Inversify's own `get` would begin a new request scope at each call. */
export class Resolver {
  readonly planner: Planner;
  /** The context of whatever serves all requests. Singletons are built with it, so none can keep a request's. */
  readonly #shared: ScopedContext;
  readonly #inversify: PluginContext;
  /** The context that is building at this moment. It is never set across an `await`. */
  #building: ScopedContext | undefined;
  /** False during a `get`, and true during a `getAsync`. */
  #canWait = true;

  constructor(container: Container, sharedScope: Scope) {
    this.planner = new Planner(container, (factory) =>
      makeOnceForEachContext(factory, this.#shared, () => this.#canWait),
    );
    this.#inversify = pluginContext(container);
    this.#shared = this.contextFor(sharedScope);
    // A dynamic value may ask the container itself, and not its context. Before its first `await`, that is the same.
    for (const method of ['get', 'getAll', 'getAsync', 'getAllAsync'] as const) {
      const outside = container[method].bind(container);
      const ask = (token: ServiceIdentifier, options?: GetAllOptions): unknown => {
        if (this.buildingFor) this.#warnIfPerRequest(token, method.startsWith('getAll'), options);
        const get = this.#building?.[method] ?? outside;
        return this.#while(this.#building, method.endsWith('Async'), () =>
          Reflect.apply(get, undefined, [token, options]),
        );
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
    return this.#build(this.planner.plan(token, false).result, this.#shared, true) as Service;
  }

  contextFor(scope: Scope): ScopedContext {
    const ask = (token: ServiceIdentifier, isMultiple: boolean, canWait: boolean, options?: GetAllOptions): unknown => {
      const service = this.#resolve(context, this.planner.plan(token, isMultiple, options), canWait);
      return canWait ? service : refusePromise(service, token);
    };
    const context = {
      scope,
      get: (token: ServiceIdentifier, options?: GetAllOptions) => ask(token, false, false, options),
      getAll: (token: ServiceIdentifier, options?: GetAllOptions) => ask(token, true, false, options),
      getAsync: async (token: ServiceIdentifier, options?: GetAllOptions) => ask(token, false, true, options),
      getAllAsync: async (token: ServiceIdentifier, options?: GetAllOptions) => ask(token, true, true, options),
      getActivations: (token: ServiceIdentifier) => this.#inversify.activationService.get(token),
    } as unknown as ScopedContext;
    return context;
  }

  /** A batching loader may call one request's callback while it builds for another. Nothing here can tell that. */
  #warnIfPerRequest(token: ServiceIdentifier, isMultiple: boolean, options?: GetAllOptions): void {
    try {
      if (this.planner.plan(token, isMultiple, options).perRequest.size === 0) return;
    } catch {
      return; // the caller meets the same failure
    }
    warnOnce(
      this,
      `${nameOf(token)} depends on the request, and was taken from the container itself. In a callback, that ` +
        "can give another request's. Inject it, or ask the context that a dynamic value or a factory is given.",
    );
  }

  #resolve(context: ScopedContext, { result, singletons, perRequest }: Plan, canWait: boolean): unknown {
    const instances = perRequest.size > 0 ? context.scope.instancesFor(perRequest) : undefined;
    for (const singleton of singletons) {
      if ('cache' in singleton.binding && singleton.binding.cache.isRight) continue;
      const built = this.#build(planOf(singleton), this.#shared, canWait);
      if (isPromise(built)) built.catch(() => {}); // the next line meets the same failure, and reports it
    }
    return this.#build(result, context, canWait, instances);
  }

  #build(planResult: PlanResult, context: ScopedContext, canWait: boolean, instances?: Map<number, unknown>): unknown {
    return this.#while(context, canWait, () => resolve({ context, planResult, requestScopeCache: instances }));
  }

  #while(building: ScopedContext | undefined, canWait: boolean, build: () => unknown): unknown {
    const outer = { building: this.#building, canWait: this.#canWait };
    this.#building = building;
    this.#canWait = canWait;
    try {
      return build();
    } finally {
      this.#building = outer.building;
      this.#canWait = outer.canWait;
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
