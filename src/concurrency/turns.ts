import { DatabaseUnavailableError } from '../contracts/database-adapter.js';

/** Lets so many callers go ahead at once, and the others in the order in which they came. */
export class Turns {
  readonly #waiting = new Set<() => void>();

  /** `refusal` is what a caller is told whose turn does not come in time. */
  constructor(
    private free: number,
    private readonly refusal: string,
  ) {}

  /** Gives the function that ends the turn. */
  async take(withinMs: number): Promise<() => void> {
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
        reject(new DatabaseUnavailableError(this.refusal));
      }, ms);
      this.#waiting.add(go);
    });
  }
}
