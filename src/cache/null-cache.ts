import { injectable } from 'inversify';
import type { Cacheable, CacheInfo, CacheInfoProvider, Json } from '../contracts/cacheable.js';
import { encodeEntry, onKey } from './cache-entry.js';

/** Keeps nothing, so no caller needs an "is there a cache?" branch. It refuses the same bad input as the others. */
@injectable('Singleton')
export class NullCache implements Cacheable, CacheInfoProvider {
  get(key: string): Promise<Json | undefined> {
    return onKey('get', key, () => undefined);
  }

  exists(key: string): Promise<boolean> {
    return onKey('get', key, () => false);
  }

  set(key: string, value: Json, ttlSeconds?: number): Promise<void> {
    return onKey('set', key, () => void encodeEntry(value, ttlSeconds));
  }

  delete(key: string): Promise<boolean> {
    return onKey('delete', key, () => false);
  }

  async clear(): Promise<void> {}

  async getInfo(): Promise<CacheInfo> {
    return { entries: 0, bytes: 0 };
  }
}
