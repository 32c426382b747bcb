import type { Container, Newable, ServiceIdentifier } from 'inversify';
import { CacheHandler } from '../src/cache/cache-handler.js';
import { Cacheable } from '../src/contracts/cacheable.js';
import { Logger } from '../src/contracts/logger.js';
import { ValidationError } from '../src/contracts/model-errors.js';
import { detach } from '../src/wiring/index.js';
import { boundClass } from './bound-class.js';
import { swappableCaches } from './container.config.js';

/**
 * Changes the cache while requests are being served. `rebind` alone would not do: it closes the old cache at once
 * and leaves `CacheHandler`, a singleton, holding it. So the new cache is built under a token of its own, handed to
 * the handler, and only then made what `Cacheable` stands for.
 */
export class CacheSwitch {
  readonly names = [...Object.keys(swappableCaches), 'configured'];
  /** Told of each new cache's token before that cache is built. */
  onBind: ((token: ServiceIdentifier<Cacheable>) => void) | undefined;
  #configured: Newable<Cacheable> | Cacheable | undefined;
  #current: ServiceIdentifier<Cacheable> | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly container: Container) {}

  /** Takes one of `names`, or a class. Swaps run one at a time. */
  swap(choice: string | Newable<Cacheable>): Promise<void> {
    const done = this.#queue.then(() => this.#swap(choice));
    this.#queue = done.catch(() => {});
    return done;
  }

  async #swap(choice: string | Newable<Cacheable>): Promise<void> {
    const { container } = this;
    const configured = (this.#configured ??= boundClass(container, Cacheable) ?? container.get(Cacheable));
    const next =
      typeof choice === 'function' ? choice : new Map(Object.entries({ ...swappableCaches, configured })).get(choice);
    if (!next) throw new ValidationError({ name: `Choose one of ${this.names.join(', ')}` });

    const token: ServiceIdentifier<Cacheable> = Symbol(typeof next === 'function' ? next.name : 'configured');
    if (typeof next === 'function') container.bind(token).to(next).inSingletonScope();
    else container.bind(token).toConstantValue(next);
    this.onBind?.(token);
    try {
      await container.get(CacheHandler).use(await container.getAsync(token));
    } catch (error) {
      await this.#close(detach(container, token));
      throw error;
    }

    // No await between these lines, so no request finds the token unbound.
    const closeBound = detach(container, Cacheable);
    container.bind(Cacheable).toService(token);

    const previous = this.#current;
    this.#current = token;
    if (previous) await this.#close(detach(container, previous));
    else if (typeof configured === 'function') await this.#close(closeBound);
    else this.#closeAtShutdown(configured, closeBound);
  }

  /** The swap has happened or failed by now, and a fault in closing changes neither. */
  async #close(close: () => Promise<void>): Promise<void> {
    await close().catch((error: unknown) => {
      this.container.get(Logger).warn({ reason: String(error) }, 'A cache that is no longer used failed to close');
    });
  }

  /** A ready-made cache cannot be built again, so it stays open for a swap back. */
  #closeAtShutdown(cache: Cacheable, close: () => Promise<void>): void {
    const token = Symbol('configured');
    this.container.bind(token).toConstantValue({ cache }).onDeactivation(close);
    this.container.get(token); // Inversify closes only what has been resolved
  }
}
