import type { Cacheable, CacheInfo, CacheInfoProvider, Json } from '../contracts/cacheable.js';
import { decodeEntry, encodeEntry, onCache, onKey, prefixed } from './cache-entry.js';

/** All tabs share `localStorage`. Each tab has a `sessionStorage` of its own. */
type StorageName = 'localStorage' | 'sessionStorage';

/** Runs in the page, on the browser's storage. Where that is full or disabled, a call fails with a `CacheError`. */
export class LocalCache implements Cacheable, CacheInfoProvider {
  static readonly livesInBrowser = true;

  readonly #prefix: string;
  readonly #storageName: StorageName;

  constructor(prefix = 'plugboard', storage: StorageName = 'localStorage') {
    this.#prefix = prefix;
    this.#storageName = storage;
  }

  get(key: string): Promise<Json | undefined> {
    return onKey('get', key, () => decodeEntry(this.#storage.getItem(this.#name(key))));
  }

  async exists(key: string): Promise<boolean> {
    return (await this.get(key)) !== undefined;
  }

  set(key: string, value: Json, ttlSeconds?: number): Promise<void> {
    return onKey('set', key, () => {
      const text = encodeEntry(value, ttlSeconds);
      this.#storage.removeItem(this.#name(key)); // if the new value does not fit, the old one must not stay
      this.#storage.setItem(this.#name(key), text);
    });
  }

  delete(key: string): Promise<boolean> {
    return onKey('delete', key, () => {
      const existed = decodeEntry(this.#storage.getItem(this.#name(key))) !== undefined;
      this.#storage.removeItem(this.#name(key));
      return existed;
    });
  }

  clear(): Promise<void> {
    return onCache('clear', () => this.#ownNames().forEach((name) => this.#storage.removeItem(name)));
  }

  /** Removes expired and damaged entries, which the browser would keep for ever. */
  sweep(): Promise<void> {
    return onCache('sweep', () => {
      for (const name of this.#ownNames()) {
        if (decodeEntry(this.#storage.getItem(name)) === undefined) this.#storage.removeItem(name);
      }
    });
  }

  getInfo(): Promise<CacheInfo> {
    return onCache('measure', () => {
      const texts = this.#ownNames().map((name) => this.#storage.getItem(name) ?? '');
      return { entries: texts.length, bytes: new Blob(texts).size };
    });
  }

  /** Looked up at each call, because the look-up itself throws where storage is disabled. */
  get #storage(): Storage {
    return globalThis[this.#storageName];
  }

  #name(key: string): string {
    return prefixed(this.#prefix, key);
  }

  #ownNames(): string[] {
    return Object.keys(this.#storage).filter((name) => name.startsWith(this.#name('')));
  }
}
