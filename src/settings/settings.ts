import { isIP } from 'node:net';
import { resolve } from 'node:path';
import type { ServiceIdentifier } from 'inversify';
import { z } from 'zod';
import { type CacheBackend, parseCacheUrl } from './cache-url.js';
import { type DatabaseBackend, parseDatabaseUrl } from './database-url.js';
import { hostOf } from './server-url.js';
import { parseBySchema } from './setting-schema.js';

export interface Settings {
  readonly host: string;
  readonly port: number;
  readonly database: DatabaseBackend;
  /** The seconds that one statement may take. */
  readonly databaseTimeout?: number;
  /** The seconds that a client may take to send its request. */
  readonly requestTimeout?: number;
  readonly cache: CacheBackend;
  /** These two have a value whatever `CACHE_URL` chooses, so that `.to(FileCache)` needs no setting. */
  readonly cacheDirectory: string;
  readonly redisUrl: string;
  readonly cacheTtl: number;
  readonly cachePrefix: string;
  readonly adminPassword: string | undefined;
  readonly publicUrl: URL | undefined;
  /** The number of proxies in front. */
  readonly trustProxy?: number;
  readonly allowedHosts?: readonly string[];
  readonly allowedOrigins?: readonly string[];
  readonly inspector: boolean;
  readonly logLevel: string;
  readonly production: boolean;
}

export const Settings = Symbol.for('Settings') as ServiceIdentifier<Settings>;

/** In seconds. A hand-made `Settings` or `OrmConfig` may leave these two out. */
export const DEFAULT_DATABASE_TIMEOUT = 3;
export const DEFAULT_REQUEST_TIMEOUT = 10;

const DAY = 24 * 60 * 60;
const YEAR = 365 * DAY;

const schema = z.object({
  HOST: parsedBy(hostNameOf, 'an IP address or a host name, with no port').default('127.0.0.1'),
  PORT: integer(0, 65535).default(3000),
  DATABASE_URL: z.string().default('sqlite:data/plugboard.db'),
  DATABASE_TIMEOUT: integer(1, DAY).default(DEFAULT_DATABASE_TIMEOUT),
  REQUEST_TIMEOUT: integer(1, DAY).default(DEFAULT_REQUEST_TIMEOUT),
  CACHE_URL: z.string().default('memory:'),
  CACHE_TTL: integer(1, YEAR).default(60),
  CACHE_PREFIX: z
    .string()
    .regex(/^[\w.:-]{1,64}$/, 'must be up to 64 letters, digits and the characters _ . : -')
    .default('plugboard'),
  ADMIN_PASSWORD: z.string().optional(),
  PUBLIC_URL: parsedBy(originUrlOf, 'an origin with no path, such as https://users.example.com').optional(),
  TRUST_PROXY: integer(0, 100).default(0),
  ALLOWED_HOSTS: list(allowedHostOf, 'host names with commas between and no scheme, port or wildcard'),
  ALLOWED_ORIGINS: list(
    allowedOriginOf,
    'origins with commas between and no path or wildcard, such as http://localhost:5173',
  ),
  INSPECTOR: choice('on', 'off').optional(),
  LOG_LEVEL: choice('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent').default('info'),
  NODE_ENV: z.string().optional(),
});

export type SettingValues = { readonly [Name in keyof typeof schema.shape]?: string | number | undefined };

export const SETTING_NAMES = schema.keyof().options;

/** The application's settings, and those of its features. */
export type AnySettingValues = SettingValues & { readonly [name: string]: string | number | boolean | undefined };

/** An empty value counts as unset. */
export function parseSettings(values: SettingValues): Settings {
  const data = parseBySchema(schema, values);
  const production = data.NODE_ENV === 'production';
  const cache = parseCacheUrl(data.CACHE_URL);
  return {
    host: data.HOST,
    port: data.PORT,
    database: parseDatabaseUrl(data.DATABASE_URL),
    databaseTimeout: data.DATABASE_TIMEOUT,
    requestTimeout: data.REQUEST_TIMEOUT,
    cache,
    cacheDirectory: cache.kind === 'file' ? cache.location : resolve('data/cache'),
    redisUrl: cache.kind === 'redis' ? cache.location : 'redis://127.0.0.1:6379',
    cacheTtl: data.CACHE_TTL,
    cachePrefix: data.CACHE_PREFIX,
    adminPassword: data.ADMIN_PASSWORD,
    publicUrl: data.PUBLIC_URL,
    trustProxy: data.TRUST_PROXY,
    allowedHosts: data.ALLOWED_HOSTS,
    allowedOrigins: data.ALLOWED_ORIGINS,
    inspector: data.INSPECTOR ? data.INSPECTOR === 'on' : !production,
    logLevel: data.LOG_LEVEL,
    production,
  };
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(hostname);
}

function integer(min: number, max: number): z.ZodType<number, string> {
  const message = `must be a whole number from ${min} to ${max}`;
  return z.string().regex(/^\d+$/, message).transform(Number).pipe(z.number(message).min(min).max(max));
}

function choice(...choices: string[]): z.ZodType<string, string> {
  return z.string().toLowerCase().pipe(z.enum(choices));
}

/** `parse` gives `undefined` for a text that it refuses. `accepted` completes the sentence "NAME must be …". */
function parsedBy<T>(parse: (text: string) => T | undefined, accepted: string): z.ZodType<T, string> {
  return z.string().transform(parse).nonoptional(`must be ${accepted}`);
}

function list(parse: (text: string) => string | undefined, accepted: string): z.ZodType<string[]> {
  const split = (text: string): string[] => text.split(/\s*,\s*/).filter(Boolean);
  const entries = z.array(parsedBy(parse, accepted));
  return z.string().default('').transform(split).pipe(entries);
}

function hostNameOf(text: string): string | undefined {
  const host = hostOf({ hostname: text });
  return isIP(host) !== 0 || /^[\w.-]+$/.test(host) ? host : undefined;
}

function originUrlOf(text: string): URL | undefined {
  const url = URL.parse(text);
  return url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` ? url : undefined;
}

/** These two give what a browser would send: lower case, punycode, and no default port. */
function allowedOriginOf(text: string): string | undefined {
  const url = originUrlOf(text);
  return url && isOneHost(url) ? url.origin : undefined;
}

function allowedHostOf(text: string): string | undefined {
  const url = originUrlOf(`http://${isIP(text) === 6 ? `[${text}]` : text}:80`); // a port of its own makes this invalid
  return url && isOneHost(url) ? url.hostname : undefined;
}

const isOneHost = ({ hostname }: URL): boolean => /^(\w[\w.-]*|\[.+\])$/.test(hostname);
