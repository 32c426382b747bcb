/** Calls that have not ended yet, by key, so that callers that ask at the same time can share one result. */
export class PendingCalls<T> {
  readonly #pending = new Map<string, Promise<T>>();

  get(key: string): Promise<T> | undefined {
    return this.#pending.get(key);
  }

  /** It takes the place of any earlier call under that key. */
  add(key: string, call: Promise<T>): Promise<T> {
    const result = call.finally(() => {
      if (this.#pending.get(key) === result) this.#pending.delete(key);
    });
    this.#pending.set(key, result);
    return result;
  }
}
