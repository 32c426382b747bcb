import type { Cacheable, CacheInfo, CacheInfoProvider, Json } from '../contracts/cacheable.js';
import { decodeEntry, encodeEntry, onCache, onKey, prefixed } from './cache-entry.js';

/** Runs in the page, on `localStorage`. Where that is full or disabled, a call fails with a `CacheError`. */
export class LocalCache implements Cacheable, CacheInfoProvider {
  static readonly livesInBrowser = true;

  readonly #prefix: string;

  constructor(prefix = 'plugboard') {
    this.#prefix = prefix;
  }

  get(key: string): Promise<Json | undefined> {
    return onKey('get', key, () => decodeEntry(localStorage.getItem(this.#name(key))));
  }

  async exists(key: string): Promise<boolean> {
    return (await this.get(key)) !== undefined;
  }

  set(key: string, value: Json, ttlSeconds?: number): Promise<void> {
    return onKey('set', key, () => {
      const text = encodeEntry(value, ttlSeconds);
      localStorage.removeItem(this.#name(key)); // if the new value does not fit, the old one must not stay
      localStorage.setItem(this.#name(key), text);
    });
  }

  delete(key: string): Promise<boolean> {
    return onKey('delete', key, () => {
      const existed = decodeEntry(localStorage.getItem(this.#name(key))) !== undefined;
      localStorage.removeItem(this.#name(key));
      return existed;
    });
  }

  clear(): Promise<void> {
    return onCache('clear', () => this.#ownNames().forEach((name) => localStorage.removeItem(name)));
  }

  /** Removes expired and damaged entries, which the browser would keep for ever. */
  sweep(): Promise<void> {
    return onCache('sweep', () => {
      for (const name of this.#ownNames()) {
        if (decodeEntry(localStorage.getItem(name)) === undefined) localStorage.removeItem(name);
      }
    });
  }

  getInfo(): Promise<CacheInfo> {
    return onCache('measure', () => {
      const texts = this.#ownNames().map((name) => localStorage.getItem(name) ?? '');
      return { entries: texts.length, bytes: new Blob(texts).size };
    });
  }

  #name(key: string): string {
    return prefixed(this.#prefix, key);
  }

  #ownNames(): string[] {
    return Object.keys(localStorage).filter((name) => name.startsWith(this.#name('')));
  }
}
