import { DatabaseUnavailableError } from '../../contracts/database-adapter.js';

/** Lets a fixed number of callers work at once. The others wait in a queue. */
export class Semaphore {
  readonly #waiting = new Set<() => void>();

  constructor(
    private free: number,
    private readonly timeoutMessage: string,
  ) {}

  /** Waits for a free place, and gives the function that frees it again. */
  async acquire(withinMs: number): Promise<() => void> {
    if (this.free > 0) this.free--;
    else await this.#wait(withinMs);
    return () => {
      const [next] = this.#waiting;
      if (next) next();
      else this.free++;
    };
  }

  #wait(ms: number): Promise<void> {
    return new Promise((resolve, reject) => {
      const go = (): void => {
        this.#waiting.delete(go);
        clearTimeout(timer);
        resolve();
      };
      const timer = setTimeout(() => {
        this.#waiting.delete(go);
        reject(new DatabaseUnavailableError(this.timeoutMessage));
      }, ms);
      this.#waiting.add(go);
    });
  }
}
