import { absolute, type Backend, isModule, isPath, moduleAt, split } from './backend-url.js';
import { parseRedisUrl, REDIS_SCHEMES } from './redis-url.js';
import { SettingError } from './setting-error.js';

export type CacheBackend = Backend<'memory' | 'file' | 'redis' | 'none'>;

export const CACHE_URLS = 'memory:, file:DIR, redis://…, rediss://…, unix:///SOCKET, none: or a module';

export function parseCacheUrl(value: string): CacheBackend {
  const [scheme, rest] = split(value);
  if (isModule(value)) return moduleAt(value);
  if ((scheme === 'memory' || scheme === 'none') && rest === '') return { kind: scheme, location: '' };
  if (scheme === 'file' && isPath(rest)) return { kind: 'file', location: absolute(rest) };
  if (REDIS_SCHEMES.has(scheme) && rest.startsWith('/')) {
    parseRedisUrl(value); // so that a bad one stops the start
    return { kind: 'redis', location: `${scheme}:${rest}` };
  }
  throw new SettingError('CACHE_URL', CACHE_URLS);
}
