import { isProxy } from 'node:util/types';
import { type AnyContainer, createOverride, type OverrideFunction, Registry } from '../../kit/src/for-tests.js';
import { CacheHandler } from '../cache/cache-handler.js';

/** The kit's `override`, which here also empties the application's cache when it starts and when it ends. */
export const override: OverrideFunction = createOverride(emptyCache);

/** What the cache holds was loaded through the other service, or has missed the writes that went to another cache. */
async function emptyCache(container: AnyContainer): Promise<void> {
  for (const binding of new Registry(container).visible()) {
    const handler = binding.built()?.value;
    // A stub is a proxy. Unlike `clear`, `start` also copes with a cache that is down.
    if (handler instanceof CacheHandler && !isProxy(handler)) await handler.start();
  }
}
