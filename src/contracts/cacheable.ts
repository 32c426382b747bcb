import type { ServiceIdentifier } from 'inversify';

export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json };

export interface CacheReader {
  /** Gives a copy of the value, or `undefined` if the key is not there. */
  get(key: string): Promise<Json | undefined>;
  exists(key: string): Promise<boolean>;
}

export interface CacheWriter {
  /** The entry expires after `ttlSeconds`. Without that, it stays until it is deleted, or the cache needs the room. */
  set(key: string, value: Json, ttlSeconds?: number): Promise<void>;
  /** Tells whether there was an entry. */
  delete(key: string): Promise<boolean>;
  /** Removes this cache's own entries, and nothing else that shares its folder or server. */
  clear(): Promise<void>;
}

/** What every cache can do. Keys are any non-empty string, and case-sensitive. */
export interface Cacheable extends CacheReader, CacheWriter {}

/**
 * The token. An interface is gone at run time, so this value of the same name stands for it. Its type lets the compiler
 * refuse a class that does not fit. Write yours as `const Mailer = Symbol('Mailer') as ServiceIdentifier<Mailer>`.
 * This one has `Symbol.for` only so that another package can use it without importing it.
 */
export const Cacheable = Symbol.for('Cacheable') as ServiceIdentifier<Cacheable>;

// On a first reading, you can skip the rest of this file.

export interface CacheInfo {
  entries: number;
  bytes: number;
}

/** This is no part of `Cacheable`, so a cache that cannot count its entries need not pretend to. */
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
