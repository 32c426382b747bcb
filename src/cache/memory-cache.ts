import { injectable } from 'inversify';
import { LRUCache } from 'lru-cache';
import type { Cacheable, CacheInfo, CacheInfoProvider, Json } from '../contracts/cacheable.js';
import { encodeEntry, type Entry, liveValue, onKey } from './cache-entry.js';

/** Lives in this process, as APC does in PHP. At either limit it drops the least recently used entries. */
@injectable('Singleton')
export class MemoryCache implements Cacheable, CacheInfoProvider {
  readonly #entries: LRUCache<string, Entry>;
  readonly #maxEntries: number;

  constructor({ maxEntries = 50_000, maxBytes = 32 * 1024 * 1024 } = {}) {
    if (!Number.isInteger(maxEntries) || maxEntries < 0) throw new TypeError('maxEntries must be a whole number.');
    // Given `max`, LRUCache sets room aside for every entry at once, which would be a third of a test app's cost.
    this.#entries = new LRUCache({ maxSize: maxBytes });
    this.#maxEntries = maxEntries || Infinity;
  }

  get(key: string): Promise<Json | undefined> {
    return onKey('get', key, () => copy(liveValue(this.#entries.get(key))));
  }

  async exists(key: string): Promise<boolean> {
    return (await this.get(key)) !== undefined;
  }

  set(key: string, value: Json, ttlSeconds?: number): Promise<void> {
    return onKey('set', key, () => {
      const text = encodeEntry(value, ttlSeconds);
      const size = Buffer.byteLength(key) + Buffer.byteLength(text);
      this.#entries.set(key, JSON.parse(text) as Entry, { size });
      if (this.#entries.size > this.#maxEntries) this.#entries.pop();
    });
  }

  delete(key: string): Promise<boolean> {
    return onKey('delete', key, () => {
      const existed = liveValue(this.#entries.peek(key)) !== undefined;
      this.#entries.delete(key);
      return existed;
    });
  }

  async clear(): Promise<void> {
    this.#entries.clear();
  }

  async getInfo(): Promise<CacheInfo> {
    return { entries: this.#entries.size, bytes: this.#entries.calculatedSize };
  }
}

/** Several times faster than `structuredClone`, or than parsing the text again on every hit. */
function copy<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copy) as T;
  const object = { ...value };
  for (const name in object) if (typeof object[name] === 'object') object[name] = copy(object[name]);
  return object;
}
