import { AsyncLocalStorage } from 'node:async_hooks';

/** When one service fails to open, others may still be opening. They are followed for this long. */
const STRAGGLERS_MS = 60_000;

/** Knows which scope the container is building for, also when several builds wait at the same time. */
export class ScopeTracker<Scope> {
  /** Until its first `await`, a build runs alone, so a variable is enough. */
  #running: Scope | undefined;
  /** This follows a build past an `await`. It slows every promise in the process, so it is used only where needed. */
  readonly #storage = new AsyncLocalStorage<Scope>();
  readonly #followed = new Set<Scope>();

  current(): Scope | undefined {
    const scope = this.#running ?? this.#storage.getStore();
    // A timer that a constructor started keeps the stored scope for ever, but is no part of the build.
    return scope && (scope === this.#running || this.#followed.has(scope)) ? scope : undefined;
  }

  enter<T>(scope: Scope, build: () => Promise<T>, pastAwaits: boolean): Promise<T> {
    const outer = this.#running;
    this.#running = scope;
    try {
      return pastAwaits ? this.#follow(scope, build) : build();
    } finally {
      this.#running = outer;
    }
  }

  async #follow<T>(scope: Scope, build: () => Promise<T>): Promise<T> {
    const forget = (): void => {
      this.#followed.delete(scope);
      if (this.#followed.size === 0) this.#storage.disable();
    };
    this.#followed.add(scope);
    try {
      const built = await this.#storage.run(scope, build);
      forget();
      return built;
    } catch (error) {
      setTimeout(forget, STRAGGLERS_MS).unref();
      throw error;
    }
  }
}
