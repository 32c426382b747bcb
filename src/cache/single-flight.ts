/** Lets concurrent callers with the same key share one run of the work. */
export class SingleFlight {
  readonly #running = new Map<string, Promise<unknown>>();

  async run<T>(key: string, work: () => Promise<T>): Promise<T> {
    const running = this.#running.get(key) as Promise<T> | undefined;
    // Each caller may change what it is given, so all but the first get a copy.
    if (running) return structuredClone(await running);
    const flight = work();
    this.#running.set(key, flight);
    try {
      return await flight;
    } finally {
      this.#running.delete(key);
    }
  }
}
