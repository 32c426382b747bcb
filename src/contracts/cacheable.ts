import type { ServiceIdentifier } from 'inversify';

export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json };

export interface CacheReader {
  /** Gives a copy of the value, or `undefined` for a miss. */
  get(key: string): Promise<Json | undefined>;
  exists(key: string): Promise<boolean>;
}

export interface CacheWriter {
  /** Without `ttlSeconds` the entry stays until it is deleted or evicted. */
  set(key: string, value: Json, ttlSeconds?: number): Promise<void>;
  /** Tells whether there was an entry. */
  delete(key: string): Promise<boolean>;
  /** Removes this cache's own entries, and nothing else that shares its folder or server. */
  clear(): Promise<void>;
}

/** Values are JSON. Keys are any non-empty string, and case-sensitive. */
export interface Cacheable extends CacheReader, CacheWriter {}

/** An interface is gone at run time, so a token stands for it. Its type makes binding an unfit class a compile error. */
export const Cacheable = Symbol.for('Cacheable') as ServiceIdentifier<Cacheable>;

export interface CacheInfo {
  entries: number;
  bytes: number;
}

/** Apart from `Cacheable`, so that a back end that cannot count its entries need not pretend to. */
export interface CacheInfoProvider {
  getInfo(): Promise<CacheInfo>;
}

export class CacheError extends Error {
  override readonly name = 'CacheError';

  /** `key` is undefined for an operation on the whole cache. */
  constructor(
    readonly operation: string,
    readonly key: string | undefined,
    cause: unknown,
  ) {
    const subject = key === undefined ? 'the cache' : `the cache key ${JSON.stringify(key)}`;
    const reason = (cause as Partial<Error> | undefined)?.message ?? String(cause);
    super(`Cannot ${operation} ${subject}: ${reason}`, { cause });
  }
}
