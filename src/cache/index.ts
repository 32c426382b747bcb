// What the package exports for caching.
export { CacheHandler } from './cache-handler.js';
export { FileCache } from './file-cache.js';
export { LocalCache } from './local-cache.js';
export { MemoryCache } from './memory-cache.js';
export { NullCache } from './null-cache.js';
export { PageCache } from './page-cache.js';
export { RedisCache } from './redis-cache.js';
