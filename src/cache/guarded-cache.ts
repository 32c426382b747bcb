import { setTimeout as sleep } from 'node:timers/promises';
import { DeadlineError, withDeadline } from '../contracts/deadline.js';
import { type Cacheable, CacheError, type Json } from '../contracts/cacheable.js';
import { logSafely } from '../contracts/log-safely.js';
import type { Logger } from '../contracts/logger.js';

const CALL_DEADLINE_MS = 350;
const FIRST_CLEAR_DEADLINE_MS = 30_000;
const RETRY_MS = 250;
const MAX_REASONS = 10;

/**
 * Wraps a cache that may fail or hang, so that its calls never throw and never wait long. After a failure, a `delete`
 * may have been lost, and an entry may be old. So the cache is not trusted, and seems empty, until it has been cleared.
 */
export class GuardedCache {
  #state: 'trusted' | 'clearing' | 'failed' | 'stopped' = 'trusted';
  #faults = 0;
  #clearDeadlineMs = FIRST_CLEAR_DEADLINE_MS;
  /** The reasons that have been logged in this outage. */
  readonly #reasons = new Set<string>();

  constructor(
    readonly backend: Cacheable,
    private readonly logger?: Logger,
  ) {}

  /** The keys are asked for together, under one deadline. If that fails, there are no values. */
  get(...keys: string[]): Promise<(Json | undefined)[]> {
    if (this.#state !== 'trusted') return Promise.resolve([]);
    return this.#attempt(() => Promise.all(keys.map((key) => this.backend.get(key))));
  }

  /** Returns whether the value was stored. */
  async set(key: string, value: Json, ttlSeconds: number): Promise<boolean> {
    if (this.#state === 'trusted') await this.#attempt(() => this.backend.set(key, value, ttlSeconds));
    return this.#state === 'trusted';
  }

  /** It is sent even while the cache is not trusted, because other processes may still read from it. */
  async delete(key: string): Promise<void> {
    await this.#attempt(() => this.backend.delete(key));
  }

  /** Trusts the back end only once it is cleared. Waits briefly for that; a slow clear ends in the background. */
  async start(): Promise<void> {
    this.#state = 'clearing';
    const clearing = this.#clear().catch((error: unknown) => this.#fail(error));
    await withDeadline(CALL_DEADLINE_MS, clearing).catch(() => {});
  }

  stop(): void {
    this.#state = 'stopped';
  }

  /** Throws unless the back end takes a write, a read, a delete and a clear, each in time. */
  async verify(deadlineMs = CALL_DEADLINE_MS): Promise<void> {
    await withDeadline(deadlineMs, this.backend.set('probe', true, 1));
    await withDeadline(deadlineMs, this.backend.get('probe'));
    await withDeadline(deadlineMs, this.backend.delete('probe'));
    await this.#clear();
  }

  /** A call that fails gives no values. */
  async #attempt<T>(call: () => Promise<T>): Promise<T | []> {
    try {
      return await withDeadline(CALL_DEADLINE_MS, call());
    } catch (error) {
      this.#fail(error);
      return [];
    }
  }

  async #clear(): Promise<void> {
    const faults = this.#faults;
    await withDeadline(this.#clearDeadlineMs, this.backend.clear()).catch((error: unknown) => {
      if (error instanceof DeadlineError) this.#clearDeadlineMs *= 2; // or a large cache would never be cleared in time
      throw error;
    });
    // If a `delete` failed during the clear, its key may have been set after the clear passed it, and still be there.
    if (this.#faults === faults && this.#state !== 'stopped') this.#state = 'trusted';
  }

  #fail(error: unknown): void {
    this.#faults++;
    if (this.#state === 'failed' || this.#state === 'stopped') return;
    this.#state = 'failed';
    this.#reasons.clear();
    this.#report(error);
    void this.#recover();
  }

  /** Logs each new reason, because a later one, such as a wrong password, often says more than the first. */
  #report(error: unknown): void {
    const cause = String(error instanceof CacheError ? error.cause : error); // the same whichever call met it
    if (this.#state !== 'failed' || this.#reasons.has(cause) || this.#reasons.size >= MAX_REASONS) return;
    this.#reasons.add(cause);
    logSafely(
      this.logger,
      'warn',
      { reason: String(error) },
      'The cache failed: reading from the database until it is back',
    );
  }

  async #recover(): Promise<void> {
    while (this.#state === 'failed') {
      await sleep(RETRY_MS, undefined, { ref: false });
      if (this.#state === 'failed') await this.verify().catch((error: unknown) => this.#report(error));
    }
    if (this.#state === 'trusted') logSafely(this.logger, 'warn', {}, 'The cache is back');
  }
}
