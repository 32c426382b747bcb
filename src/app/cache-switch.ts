import type { Container, Newable, ServiceIdentifier } from 'inversify';
import { Cacheable } from '../contracts/cacheable.js';
import { logSafely } from '../contracts/log-safely.js';
import { Logger } from '../contracts/logger.js';
import { ValidationError } from '../contracts/model-errors.js';
import { detach, overridesOf, Registry } from '../../kit/src/for-application.js';
import { CacheHandler } from '../cache/cache-handler.js';
import { around, cacheClasses, type CacheLayers, layersOf, newCacheToken } from './cache-layers.js';

type Token = ServiceIdentifier<Cacheable>;

/**
 * Changes the cache while requests are being served. `rebind` alone would not do: it closes the old cache at once
 * and leaves `CacheHandler`, a singleton, holding it. So the new cache is built under a token of its own, handed to
 * the handler, and only then made what `Cacheable` stands for. Decorators are built anew around it.
 */
export class CacheSwitch {
  /** Told of each new cache's token before that cache is built. */
  onBind: ((token: Token) => void) | undefined;
  #configured: CacheLayers | undefined;
  /** The tokens of the latest swap, outermost first. */
  #current: Token[] | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly container: Container,
    private readonly choices: Record<string, Newable<Cacheable>>,
  ) {}

  get names(): string[] {
    return [...Object.keys(this.choices), 'configured'];
  }

  /** Takes one of `names`, or a class. Swaps run one at a time. */
  swap(choice: string | Newable<Cacheable>): Promise<void> {
    const done = this.#queue.then(() => this.#swap(choice));
    this.#queue = done.catch(() => {});
    return done;
  }

  classes(): Promise<string[]> {
    return cacheClasses(this.container);
  }

  /** Why no swap can work, if that is so. */
  obstacle(): string | undefined {
    if (overridesOf.get(this.container)?.affect(CacheHandler))
      return 'An override has replaced the cache. End that first.';
    const registry = new Registry(this.container);
    const [handler] = registry.of(CacheHandler);
    if (registry.of(Cacheable).length === 0) return 'There is no cache to swap: nothing is bound to Cacheable.';
    if (handler && (handler.scope ?? 'singleton') === 'singleton') return undefined;
    return (
      `A swap hands the new cache to the one CacheHandler, but that is ${handler ? 'not a singleton' : 'not bound'}. ` +
      'Write bind(CacheHandler).toSelf().inSingletonScope().'
    );
  }

  async #swap(choice: string | Newable<Cacheable>): Promise<void> {
    const { container } = this;
    const obstacle = this.obstacle();
    if (obstacle) throw new Error(obstacle);
    this.#configured ??= layersOf(container);
    const { core: configured, decorators } = this.#configured;
    const named = new Map(Object.entries({ ...this.choices, configured }));
    const next = typeof choice === 'function' ? choice : named.get(choice);
    if (!next) throw new ValidationError({ name: `Choose one of ${this.names.join(', ')}` });

    let token = this.#bind(next);
    const tokens = [token];
    for (const decorator of decorators) {
      token = this.#bind(around(token, decorator));
      tokens.unshift(token);
    }
    try {
      await (await container.getAsync(CacheHandler)).use(await container.getAsync(token));
    } catch (error) {
      await this.#unbindAndClose(tokens);
      throw error;
    }

    // No await between these lines, so no request finds the token unbound.
    const closeBound = detach(container, Cacheable);
    container.bind(Cacheable).toService(token);

    const previous = this.#current;
    this.#current = tokens;
    if (previous) await this.#unbindAndClose(previous);
    else if (typeof configured === 'function') await this.#close(closeBound);
    else this.#closeAtShutdown(configured, closeBound);
  }

  #bind(cache: Newable<Cacheable> | Cacheable): Token {
    const token = newCacheToken(typeof cache === 'function' ? cache.name : 'configured');
    if (typeof cache === 'function') this.container.bind(token).to(cache).inSingletonScope();
    else this.container.bind(token).toConstantValue(cache);
    this.onBind?.(token);
    return token;
  }

  async #unbindAndClose(tokens: Token[]): Promise<void> {
    for (const token of tokens) await this.#close(detach(this.container, token));
  }

  /** The swap has happened or failed by now, and a fault in closing changes neither. */
  async #close(close: () => Promise<void>): Promise<void> {
    await close().catch(async (error: unknown) => {
      logSafely(
        await this.container.getAsync(Logger),
        'warn',
        { reason: String(error) },
        'A cache that is no longer used failed to close',
      );
    });
  }

  /** A ready-made cache cannot be built again, so it stays open for a swap back. */
  #closeAtShutdown(cache: Cacheable, close: () => Promise<void>): void {
    const token = Symbol('configured');
    this.container.bind(token).toConstantValue({ cache }).onDeactivation(close);
    this.container.get(token); // Inversify closes only what has been resolved
  }
}
