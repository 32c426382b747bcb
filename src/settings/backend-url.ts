import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SettingError } from './setting-error.js';

interface Backend<Kind> {
  readonly kind: Kind | 'module';
  /** An absolute path, a URL or a package name; empty where the kind needs none. */
  readonly location: string;
}

export type DatabaseBackend = Backend<'sqlite' | 'sqlite3' | 'postgres' | 'mysql' | 'memory'>;
export type CacheBackend = Backend<'memory' | 'file' | 'redis' | 'none'>;

export const DATABASE_URLS = 'sqlite:PATH, sqlite3:PATH, postgres://…, mysql://…, mariadb://…, memory: or a module';
export const CACHE_URLS = 'memory:, file:DIR, redis://…, rediss://…, none: or a module';

export function parseDatabaseUrl(value: string): DatabaseBackend {
  const [scheme, rest] = split(value);
  if (isModule(value)) return moduleAt(value);
  if (scheme === 'memory' && rest === '') return { kind: 'memory', location: '' };
  if ((scheme === 'sqlite' || scheme === 'sqlite3') && isPath(rest)) {
    return { kind: scheme, location: rest === ':memory:' ? rest : absolute(rest) };
  }
  if (/^postgres(ql)?$/.test(scheme) && isServer(value)) return { kind: 'postgres', location: `${scheme}:${rest}` };
  if (/^(mysql|mariadb)$/.test(scheme) && isServer(value)) return { kind: 'mysql', location: `${scheme}:${rest}` };
  throw new SettingError('DATABASE_URL', DATABASE_URLS);
}

export function parseCacheUrl(value: string): CacheBackend {
  const [scheme, rest] = split(value);
  if (isModule(value)) return moduleAt(value);
  if ((scheme === 'memory' || scheme === 'none') && rest === '') return { kind: scheme, location: '' };
  if (scheme === 'file' && isPath(rest)) return { kind: 'file', location: absolute(rest) };
  if (/^rediss?$/.test(scheme) && isServer(value)) return { kind: 'redis', location: `${scheme}:${rest}` };
  throw new SettingError('CACHE_URL', CACHE_URLS);
}

function split(value: string): [scheme: string, rest: string] {
  const [, scheme = '', rest = ''] = /^(\w+):(.*)$/s.exec(value) ?? [];
  return [scheme.toLowerCase(), rest];
}

/** `//data/x` is refused: it reads as a relative path but is not one. */
const isPath = (rest: string): boolean => rest !== '' && !/^\/\/(?!\/)/.test(rest);

const absolute = (rest: string): string => (rest.startsWith('///') ? fileURLToPath(`file:${rest}`) : resolve(rest));

const isServer = (value: string): boolean => /^\w+:\/\//.test(value) && URL.canParse(value);

const isFile = (value: string): boolean => /^\.\.?[/\\]/.test(value) || isAbsolute(value);

const isModule = (value: string): boolean => isFile(value) || /^@?[\w.-]+(\/[\w.-]+)*$/.test(value);

const moduleAt = (value: string): Backend<never> => ({
  kind: 'module',
  location: isFile(value) ? resolve(value) : value,
});
