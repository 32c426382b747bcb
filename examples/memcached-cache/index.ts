import { createHash, randomUUID } from 'node:crypto';
import type { Cacheable, Json } from 'plugboard';
import { Connection } from './connection.js';

const THIRTY_DAYS = 30 * 24 * 60 * 60;
const LAST_UNIX_TIME = 2 ** 31 - 1;

/**
 * Memcached cannot list its keys, and its flush empties the whole server. So each name holds a generation, a random
 * token that is itself kept in memcached. `clear` deletes that token, and the orphaned entries are evicted in time.
 */
export default class MemcachedCache implements Cacheable {
  readonly #connection: Connection;
  readonly #generationName: string;

  /** The one argument has a default, so the container can build this class with no decorator. */
  constructor({ MEMCACHED_URL, CACHE_PREFIX } = process.env) {
    this.#connection = new Connection(MEMCACHED_URL || 'memcached://127.0.0.1:11211');
    this.#generationName = nameOf(CACHE_PREFIX || 'plugboard');
  }

  async get(key: string): Promise<Json | undefined> {
    const text = await this.#read(await this.#name(key));
    return text === undefined ? undefined : (JSON.parse(text) as Json);
  }

  async exists(key: string): Promise<boolean> {
    return (await this.get(key)) !== undefined;
  }

  async set(key: string, value: Json, ttlSeconds?: number): Promise<void> {
    const [text, expires] = [JSON.stringify(value), expiryOf(ttlSeconds)];
    const name = await this.#name(key);
    await this.#connection.send((client) =>
      client.set(name, text, { expires }).catch((error: Error) => {
        // A value over the server's limit is no outage. It is not cached, and the old one must not stay.
        if (error.message.includes('too large')) return client.delete(name);
        throw error;
      }),
    );
  }

  async delete(key: string): Promise<boolean> {
    const name = await this.#name(key);
    return this.#connection.send((client) => client.delete(name));
  }

  async clear(): Promise<void> {
    await this.#connection.send((client) => client.delete(this.#generationName));
  }

  /** Plugboard calls a module's `close` at shutdown, and after a swap to another cache. */
  close(): void {
    this.#connection.close();
  }

  async #name(key: string): Promise<string> {
    return nameOf((await this.#read(this.#generationName)) ?? (await this.#newGeneration()), key);
  }

  /** `add` stores only where there is nothing, so callers that race agree on one generation. */
  async #newGeneration(): Promise<string> {
    const generation = randomUUID();
    await this.#connection.send((client) => client.add(this.#generationName, generation));
    return (await this.#read(this.#generationName)) ?? generation;
  }

  async #read(name: string): Promise<string | undefined> {
    return (await this.#connection.send((client) => client.get(name))).value?.toString();
  }
}

/** Memcached takes names of at most 250 bytes, and a key may be any string. */
function nameOf(...parts: string[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

/** Memcached takes 0 for "never", and a number over 30 days for a Unix time. */
function expiryOf(ttlSeconds: number | undefined): number {
  if (ttlSeconds === undefined) return 0;
  if (!(ttlSeconds > 0)) throw new RangeError('A TTL must be a positive number of seconds.');
  if (ttlSeconds <= THIRTY_DAYS) return Math.ceil(ttlSeconds);
  return Math.min(Math.ceil(Date.now() / 1000 + ttlSeconds), LAST_UNIX_TIME);
}
