import { randomUUID } from 'node:crypto';
import { isPromise } from 'node:util/types';
import type { Binding as InversifyBinding } from '@inversifyjs/core';
import { type Binding, closersFor, nameOf, type Registry, runClosers } from '../../../kit/src/for-application.js';
import type { CurrentRequest } from '../../contracts/current-request.js';
import type { Caller } from '../../contracts/scope-runner.js';
import type { Scope } from './resolver.js';

/** An instance of a request-scoped service that has something to close. */
export interface Closable {
  name: string;
  close(): Promise<void>;
}

/** The request-scoped services of one request, or of one run of a job. */
export class RequestScope implements Scope {
  #instances: WatchedMap | undefined;
  /** In the order in which they were built, so each comes after all that it depends on. */
  readonly #closables = new Map<unknown, Closable>();
  #request: CurrentRequest | undefined;
  #closeLate: ((closable: Closable) => void) | undefined;

  constructor(
    readonly caller: Caller | undefined,
    private readonly registry: Registry,
  ) {}

  get hasEnded(): boolean {
    return this.#closeLate !== undefined;
  }

  /** A job usually has no caller, and so nobody has signed in. */
  currentRequest(): CurrentRequest {
    return (this.#request ??= this.caller?.describe() ?? { id: randomUUID(), user: undefined });
  }

  instancesFor(bindings: InversifyBinding[]): Map<number, unknown> {
    if (this.hasEnded) {
      const names = bindings.map(({ serviceIdentifier }) => nameOf(serviceIdentifier)).join(', ');
      throw new Error(
        `${names} was asked for after its request or job had ended. Await the work, or give it a scope of its own with ScopeRunner.`,
      );
    }
    this.#instances ??= new WatchedMap();
    for (const record of bindings) {
      const binding = this.registry.of(record.serviceIdentifier).find((binding) => binding.record === record);
      if (binding) this.#instances.listeners.set(record.id, (instance) => this.#noteIfClosable(binding, instance));
    }
    return this.#instances;
  }

  /** Gives what must be closed, in the order for closing. A service that is still opening goes to `closeLate`. */
  end(closeLate: (closable: Closable) => void): Closable[] {
    this.#closeLate = closeLate;
    this.#instances = undefined;
    return [...this.#closables.values()].reverse();
  }

  #noteIfClosable(binding: Binding, instance: unknown): void {
    if (this.#closables.has(instance) || closersFor(binding, instance).length === 0) return;
    // A function may hand out a singleton, which is not the request's to close.
    if (binding.kind !== 'class' && this.registry.all().some((other) => other.built()?.value === instance)) return;
    const closable = { name: nameOf(binding.token), close: () => runClosers(binding, instance) };
    this.#closables.set(instance, closable);
    this.#closeLate?.(closable);
  }
}

/** Inversify puts each instance, or its promise, here under its binding's id. A listener hears when it is ready. */
class WatchedMap extends Map<number, unknown> {
  readonly listeners = new Map<number, (instance: unknown) => void>();

  override set(id: number, built: unknown): this {
    const listener = this.listeners.get(id);
    if (isPromise(built))
      built.then(listener).catch(() => {}); // whoever asked for it gets the failure
    else listener?.(built);
    return super.set(id, built);
  }
}
