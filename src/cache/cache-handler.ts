import { randomUUID } from 'node:crypto';
import { channel } from 'node:diagnostics_channel';
import { postConstruct, preDestroy } from 'inversify';
import { Cacheable, type Json } from '../contracts/cacheable.js';
import { inject } from '../contracts/inject.js';
import { logSafely } from '../contracts/log-safely.js';
import { Logger } from '../contracts/logger.js';
import { StartError } from '../contracts/start-error.js';
import { Settings } from '../settings/settings.js';
import { GuardedCache } from './guarded-cache.js';
import { lostInJson } from './lost-in-json.js';
import { PendingCalls } from './pending-calls.js';

/** A type that is declared with `interface` has no index signature, so it is an `object` but never `Json`. */
type Loaded = Json | object | bigint | undefined;

type StampedValue = { stamp: string; value: Json };

/** No value can have been stored under a stamp that is new. */
type CurrentStamp = { stamp: string; isNew: boolean };

/** Only the swap waits for the new back end, so it can be more patient than a request. */
const SWAP_DEADLINE_MS = 3000;

/** Tells the inspector that a read is no hit, but waits for the load of another reader. */
export const joinedLoads = channel('plugboard:joined-load');

/**
 * Works with any `Cacheable`. `get`, `set`, `setMany`, `delete` and `clear` go straight to it. `remember` and
 * `invalidate` make a read-through cache, which loads a missing value itself. If the cache is down, both still succeed.
 *
 * Deleting a key after a write is not enough: a slow reader can store the old row after the delete. So each subject
 * has a stamp, a random token, and a value is stored with the stamp that its reader saw before loading it. It counts
 * only while that is still the subject's stamp. A write deletes the stamp, so nothing that was loaded before counts.
 */
export class CacheHandler {
  #cache: GuardedCache;
  readonly #stampLookups = new PendingCalls<CurrentStamp | undefined>();
  readonly #loads = new PendingCalls<unknown>();
  readonly #warnedOf = new Set<string>();

  constructor(
    @inject(Cacheable) cache: Cacheable,
    @inject(Settings) private readonly settings: Pick<Settings, 'cacheTtl'> = { cacheTtl: 60 },
    @inject(Logger) private readonly logger?: Logger,
  ) {
    this.#cache = new GuardedCache(cache, logger);
  }

  get(key: string): Promise<Json | undefined> {
    return this.#cache.backend.get(key);
  }

  set(key: string, value: Json, ttlSeconds?: number): Promise<void> {
    return this.#cache.backend.set(key, value, ttlSeconds);
  }

  async setMany(
    entries: Readonly<Record<string, Json>> | ReadonlyMap<string, Json>,
    ttlSeconds?: number,
  ): Promise<void> {
    const pairs = Symbol.iterator in entries ? [...new Map(entries)] : Object.entries(entries);
    await Promise.all(pairs.map(([key, value]) => this.set(key, value, ttlSeconds)));
  }

  delete(key: string): Promise<boolean> {
    return this.#cache.backend.delete(key);
  }

  clear(): Promise<void> {
    return this.#cache.backend.clear();
  }

  /** Gives the value under `key`, loaded if need be. It stays cached until `subject` is invalidated. */
  remember<T extends Loaded>(subject: string, key: string, load: () => Promise<T>): Promise<T>;
  // Said twice: the compiler compares overloads loosely, so a subclass or mock that takes only `Json` fits too.
  remember<T extends Loaded>(subject: string, key: string, load: () => Promise<T>): Promise<T>;
  async remember<T>(subject: string, key: string, load: () => Promise<T>): Promise<T> {
    const cache = this.#cache;
    const stampKey = `stamp:${subject}`;
    const entryKey = `${key}@${stampKey}`; // not `key` itself, which a plain `set` may use
    // A look-up that began before this read did may end with a stamp that a writer has already deleted.
    const earlierLookup = this.#stampLookups.get(stampKey);
    const [stamp, entry] = await cache.get(stampKey, entryKey);
    if (hasStamp(entry, stamp)) return entry.value as T;

    const current =
      typeof stamp === 'string' ? { stamp, isNew: false } : await this.#currentStamp(cache, stampKey, earlierLookup);
    if (!current) return load();

    // The stamp is part of the load's key, so a reader never joins a load that began before a write.
    const loadKey = `${key}@${current.stamp}`;
    const running = this.#loads.get(loadKey);
    if (!running) return this.#loads.add(loadKey, this.#loadAndStore(cache, entryKey, current, load)) as Promise<T>;
    joinedLoads.publish(key);
    // Each caller may change what it is given, so it gets a copy. What cannot be copied truly is loaded again.
    const shared = await running;
    if (shared === undefined) return shared as T;
    return lostInJson(shared) ? load() : (JSON.parse(JSON.stringify(shared)) as T);
  }

  /** Call it after the write is committed and before it is answered. */
  async invalidate(...subjects: string[]): Promise<void> {
    await Promise.all(subjects.map((subject) => this.#cache.delete(`stamp:${subject}`)));
  }

  /** Moves to another back end while serving. If that one does not work, this throws and nothing changes. */
  async use(backend: Cacheable): Promise<void> {
    refuseBrowserCache(backend.constructor);
    const next = new GuardedCache(backend, this.logger);
    await next.verify(SWAP_DEADLINE_MS);
    this.#cache.stop();
    this.#cache = next;
    await next.start(); // clears it again: until now, writes went to the old one
  }

  /** Entries that were there before this handler may have missed an invalidation, so it clears them. */
  @postConstruct()
  async start(): Promise<void> {
    refuseBrowserCache(this.#cache.backend.constructor);
    await this.#cache.start();
  }

  @preDestroy()
  stop(): void {
    this.#cache.stop();
  }

  /** Readers that find no stamp share the making of one, or each would overwrite the others'. */
  #currentStamp(cache: GuardedCache, stampKey: string, earlierLookup: unknown): Promise<CurrentStamp | undefined> {
    refuseBrowserCache(cache.backend.constructor);
    const running = this.#stampLookups.get(stampKey);
    if (running && running !== earlierLookup) return running;
    return this.#stampLookups.add(stampKey, this.#findOrMakeStamp(cache, stampKey));
  }

  async #findOrMakeStamp(cache: GuardedCache, stampKey: string): Promise<CurrentStamp | undefined> {
    const [found] = await cache.get(stampKey); // another reader may have made one while the miss was on its way
    if (typeof found === 'string') return { stamp: found, isNew: false };
    const stamp = randomUUID();
    // The load must not begin until the stamp is there for a writer to delete.
    const isSet = await cache.set(stampKey, stamp, this.settings.cacheTtl);
    return isSet ? { stamp, isNew: true } : undefined;
  }

  async #loadAndStore<T>(
    cache: GuardedCache,
    key: string,
    { stamp, isNew }: CurrentStamp,
    load: () => Promise<T>,
  ): Promise<T> {
    const [stored] = isNew ? [] : await cache.get(key); // another load may have ended since the miss
    if (hasStamp(stored, stamp)) return stored.value as T;
    const value = await load();
    if (this.#isCacheable(key, value)) await cache.set(key, { stamp, value }, this.settings.cacheTtl);
    return value;
  }

  /** A hit must give what the miss gave, so a value that JSON would change is not kept. */
  #isCacheable(key: string, value: unknown): value is Json {
    if (value === undefined) return false;
    const holds = lostInJson(value);
    if (!holds) return true;
    if (!this.#warnedOf.has(holds))
      logSafely(
        this.logger,
        'warn',
        { key, holds },
        'A value is not cached, since JSON would change it: load plain data instead',
      );
    this.#warnedOf.add(holds);
    return false;
  }
}

function hasStamp(entry: Json | undefined, stamp: Json | undefined): entry is StampedValue {
  return typeof stamp === 'string' && (entry as StampedValue | undefined)?.stamp === stamp;
}

/** The server cannot read a browser's storage, so such a cache cannot stand behind a model. */
export function refuseBrowserCache(backend: { name: string; livesInBrowser?: boolean } | undefined): void {
  if (!backend?.livesInBrowser) return;
  throw new StartError(
    `${backend.name} cannot be a model's cache: its entries live in one browser's localStorage, which the server ` +
      'cannot read or invalidate. Bind Cacheable to a cache on the server, such as MemoryCache.',
  );
}
