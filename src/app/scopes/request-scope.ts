import { randomUUID } from 'node:crypto';
import { isPromise } from 'node:util/types';
import type { ResolutionContext, ServiceIdentifier } from 'inversify';
import { type Binding, closersFor, nameOf, runClosers } from '../../../kit/src/for-application.js';
import type { CurrentRequest } from '../../contracts/current-request.js';
import type { Caller } from '../../contracts/scope-runner.js';
import { warnOnce } from '../../contracts/warn.js';
import type { Plan } from './planner.js';
import type { Resolver, Scope } from './resolver.js';

/** An instance of a request-scoped service that has something to close. */
export interface Closable {
  instance: unknown;
  name: string;
  close(): Promise<void>;
}

/** The request-scoped services of one request, or of one run of a job. */
export class RequestScope implements Scope {
  readonly context: ResolutionContext;
  /** How many runs are using it. An HTTP request can have two: its action and its error page. */
  runs = 0;
  #instances: WatchedMap | undefined;
  /** In the order in which they were built, so each comes after all that it depends on. */
  readonly #closables: Closable[] = [];
  #request: CurrentRequest | undefined;
  #closeLate: ((closable: Closable) => void) | undefined;

  /** `token` is what it was opened for: the controller, or the job. */
  constructor(
    readonly token: ServiceIdentifier,
    readonly caller: Caller | undefined,
    private readonly resolver: Resolver,
  ) {
    this.context = resolver.contextFor(this);
  }

  get hasEnded(): boolean {
    return this.#closeLate !== undefined;
  }

  /** A job usually has no caller, and so nobody has signed in. */
  currentRequest(): CurrentRequest {
    return (this.#request ??= this.caller?.describe() ?? { id: randomUUID(), user: undefined });
  }

  /** Work that nobody awaits may ask after the end. It gets new instances for the same user, as the old are closed. */
  instancesFor(bindings: Plan['perRequest']): Map<number, unknown> {
    const isLate = this.hasEnded;
    this.#instances ??= new WatchedMap((binding, instance) => this.#noteIfClosable(binding, instance, isLate));
    for (const [id, binding] of bindings) this.#instances.bindings.set(id, binding);
    return this.#instances;
  }

  /** Gives what must be closed, in the order for closing. A service that is still opening goes to `closeLate`. */
  end(closeLate: (closable: Closable) => void): Closable[] {
    this.#closeLate = closeLate;
    this.#instances = undefined;
    return this.#closables.toReversed();
  }

  #noteIfClosable(binding: Binding, instance: unknown, isLate: boolean): void {
    if (closersFor(binding, instance).length === 0 || this.#closables.some((one) => one.instance === instance)) return;
    // A function may hand out a singleton, which is not the request's to close.
    if (binding.kind !== 'class' && this.resolver.planner.isSingleton(instance)) return;
    const name = nameOf(binding.token);
    if (isLate) {
      const cure = 'Await the work, or give it a scope of its own with ScopeRunner.';
      return warnOnce(binding, `${name} was built after its request or job had ended, so it is never closed. ${cure}`);
    }
    const closable = { instance, name, close: () => runClosers(binding, instance) };
    this.#closables.push(closable);
    this.#closeLate?.(closable);
  }
}

/** Inversify puts each instance, or its promise, here under its binding's id. The listener hears when it is ready. */
class WatchedMap extends Map<number, unknown> {
  readonly bindings = new Map<number, Binding>();

  constructor(private readonly listener: (binding: Binding, instance: unknown) => void) {
    super();
  }

  override set(id: number, built: unknown): this {
    const binding = this.bindings.get(id);
    // Whoever asked for a service that fails to open gets that failure.
    if (binding && isPromise(built)) built.then((instance) => this.listener(binding, instance)).catch(() => {});
    else if (binding) this.listener(binding, built);
    return super.set(id, built);
  }
}
