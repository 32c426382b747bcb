import { injectable } from 'inversify';
import { LRUCache } from 'lru-cache';
import type { Cacheable, CacheInfo, CacheInfoProvider, Json } from '../contracts/cacheable.js';
import { decodeEntry, encodeEntry, onKey } from './cache-entry.js';

/** Lives in this process, as APC does in PHP. At either limit it drops the least recently used entries. */
@injectable('Singleton')
export class MemoryCache implements Cacheable, CacheInfoProvider {
  readonly #entries: LRUCache<string, string>;

  constructor({ maxEntries = 50_000, maxBytes = 32 * 1024 * 1024 } = {}) {
    this.#entries = new LRUCache({
      max: maxEntries,
      maxSize: maxBytes,
      sizeCalculation: (text, key) => Buffer.byteLength(text) + Buffer.byteLength(key),
    });
  }

  get(key: string): Promise<Json | undefined> {
    return onKey('get', key, () => decodeEntry(this.#entries.get(key)));
  }

  async exists(key: string): Promise<boolean> {
    return (await this.get(key)) !== undefined;
  }

  set(key: string, value: Json, ttlSeconds?: number): Promise<void> {
    return onKey('set', key, () => void this.#entries.set(key, encodeEntry(value, ttlSeconds)));
  }

  delete(key: string): Promise<boolean> {
    return onKey('delete', key, () => {
      const existed = decodeEntry(this.#entries.peek(key)) !== undefined;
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
