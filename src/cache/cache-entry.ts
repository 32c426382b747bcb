// The rules that every back end shares. The browser loads this file too, so it imports nothing of Node.
import { CacheError, type Json } from '../contracts/cacheable.js';

/** What is stored. The value is wrapped so that a damaged entry cannot be mistaken for one. */
export interface Entry {
  value: Json;
  expiresAt?: number;
}

/** Runs one operation on a key, and turns whatever goes wrong into a `CacheError` that names the key. */
export async function onKey<T>(operation: string, key: string, work: () => T | Promise<T>): Promise<T> {
  try {
    if (typeof key !== 'string' || key === '') throw new TypeError('a key must be a non-empty string');
    const result = work();
    // Not `instanceof Promise`: under Jest, that is false for the promises of Node's own functions.
    return typeof (result as PromiseLike<T> | undefined)?.then === 'function' ? await result : result;
  } catch (cause) {
    throw new CacheError(operation, key, cause);
  }
}

export async function onCache<T>(operation: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw new CacheError(operation, undefined, cause);
  }
}

/** Storing text rather than the object is what keeps a caller's later changes out of the cache. */
export function encodeEntry(value: Json, ttlSeconds?: number): string {
  if (['undefined', 'function', 'symbol'].includes(typeof value)) throw new TypeError('a value must be JSON');
  if (ttlSeconds === undefined) return JSON.stringify({ value });
  if (!Number.isFinite(ttlSeconds) || ttlSeconds <= 0)
    throw new RangeError('a TTL must be a positive number of seconds');
  return JSON.stringify({ value, expiresAt: Date.now() + Math.ceil(ttlSeconds * 1000) });
}

/** An entry that is absent, damaged or expired is a miss. */
export function decodeEntry(text: string | null | undefined): Json | undefined {
  if (!text) return undefined;
  try {
    return liveValue(JSON.parse(text) as Entry);
  } catch {
    return undefined;
  }
}

export function liveValue(entry: Entry | undefined): Json | undefined {
  return entry && (entry.expiresAt ?? Infinity) > Date.now() ? entry.value : undefined;
}

/** A name for the key that no other prefix or key shares, even after conversion to UTF-8. */
export function prefixed(prefix: string, key: string): string {
  return `${encodeURIComponent(prefix)}:${escaped(key)}`;
}

export const escaped = (key: string): string => JSON.stringify(key).slice(1, -1);
