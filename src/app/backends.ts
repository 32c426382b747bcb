// Imports the cache and the database adapter that the settings name, and no other.
import type { Newable } from 'inversify';
import type { Cacheable } from '../contracts/cacheable.js';
import { CONTRACT_METHODS } from '../contracts/contract-methods.js';
import type { DatabaseAdapter } from '../contracts/database-adapter.js';
import { CACHE_URLS, type CacheBackend } from '../settings/cache-url.js';
import { DATABASE_URLS, type DatabaseBackend } from '../settings/database-url.js';
import type { Settings } from '../settings/settings.js';

export interface Backends {
  cache: Newable<Cacheable>;
  database: Newable<DatabaseAdapter>;
}

export async function loadBackends(settings: Settings): Promise<Backends> {
  return { cache: await loadCache(settings.cache), database: await loadDatabase(settings.database) };
}

async function loadCache({ kind, location }: CacheBackend): Promise<Newable<Cacheable>> {
  switch (kind) {
    case 'memory':
      return (await import('../cache/memory-cache.js')).MemoryCache;
    case 'file':
      return (await import('../cache/file-cache.js')).FileCache;
    case 'redis':
      await import('redis'); // now, or on a slow machine it would use up the time that the database has to connect
      return (await import('../cache/redis-cache.js')).RedisCache;
    case 'none':
      return (await import('../cache/null-cache.js')).NullCache;
    case 'module':
      return (await import('./import-backend.js')).importBackend(location, {
        setting: 'CACHE_URL',
        accepted: CACHE_URLS,
        contract: 'Cacheable',
        methods: CONTRACT_METHODS.Cacheable,
      });
  }
}

async function loadDatabase({ kind, location }: DatabaseBackend): Promise<Newable<DatabaseAdapter>> {
  switch (kind) {
    case 'sqlite':
    case 'postgres':
    case 'mysql':
      return (await import('../database/typeorm-adapter.js')).TypeOrmAdapter;
    case 'sqlite3':
      return (await import('../database/sqlite3-adapter.js')).Sqlite3Adapter;
    case 'memory':
      return (await import('../database/memory-adapter.js')).MemoryAdapter;
    case 'module':
      return (await import('./import-backend.js')).importBackend(location, {
        setting: 'DATABASE_URL',
        accepted: DATABASE_URLS,
        contract: 'DatabaseAdapter',
        methods: CONTRACT_METHODS.DatabaseAdapter,
      });
  }
}
