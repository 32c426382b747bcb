// The driver drops the options in a URL, those for TLS too, and sends no SNI. So a Redis URL is read here.
import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { hostOf, isAboutSecurity, parseServerUrl, readOptionFile, withSomeHost } from './server-url.js';
import { SettingError } from './setting-error.js';

export interface RedisServer {
  socket:
    { path: string; tls: false } | { host: string; port: number; tls: false } | (ConnectionOptions & { tls: true });
  username: string;
  password: string;
  database: number;
  keyPrefix: string;
}

export const REDIS_SCHEMES = new Map([
  ['redis', 'tcp'],
  ['valkey', 'tcp'],
  ['rediss', 'tls'],
  ['valkeys', 'tls'],
  ['unix', 'socket'],
]);

const TLS_OPTIONS = ['ssl_cert_reqs', 'ssl_ca_certs', 'ssl_certfile', 'ssl_keyfile'];
const OPTIONS = ['db', 'username', 'password', 'keyprefix', 'ssl', ...TLS_OPTIONS];
/** The options with which other clients skip the check of the certificate. They are accepted, but it is still checked. */
const WAIVERS = /^(ssl_check_hostname|tls\[rejectunauthorized])=false$/i;

type Options = Map<string, string>;

export function parseRedisUrl(value: string): RedisServer {
  const url = parseServerUrl('CACHE_URL', withSomeHost(value));
  const transport = REDIS_SCHEMES.get(url.protocol.slice(0, -1)) ?? refuse('a Redis URL, such as redis://HOST:PORT');
  const options = optionsOf(url);
  const database = (transport === 'socket' ? '' : url.pathname.slice(1)) || options.get('db') || '0';
  if (!/^\d+$/.test(database))
    refuse('a Redis URL whose database is a number, as in redis://HOST/0. A socket is unix:///PATH');
  return {
    socket: socketOf(url, transport, options),
    username: decodeURIComponent(url.username) || (options.get('username') ?? ''),
    password: decodeURIComponent(url.password) || (options.get('password') ?? ''),
    database: Number(database),
    keyPrefix: options.get('keyprefix') ?? '',
  };
}

function optionsOf(url: URL): Options {
  const options: Options = new Map();
  // A + is not read as a space, because passwords in base64 contain it.
  for (const [spelling, value] of new URLSearchParams(url.search.replaceAll('+', '%2B'))) {
    const name = spelling.toLowerCase().replace(/^tls$/, 'ssl');
    if (WAIVERS.test(`${name}=${value}`) && REDIS_SCHEMES.get(url.protocol.slice(0, -1)) === 'tls') continue;
    if (OPTIONS.includes(name)) {
      if ((options.get(name) ?? value) !== value) refuse(`a Redis URL that gives ${name} once`);
      options.set(name, value);
    } else if (name === 'user' || isAboutSecurity(spelling)) {
      const instead = `For TLS there are ssl, ${TLS_OPTIONS.join(', ')}`;
      refuse(`a Redis URL without the option ${spelling}, which cannot be obeyed. ${instead}`);
    }
  }
  return options;
}

function socketOf(url: URL, transport: string, options: Options): RedisServer['socket'] {
  const ssl = options.get('ssl') ?? String(transport === 'tls');
  const tls = /^(true|1|yes)$/i.test(ssl);
  if (!tls && !/^(false|0|no)$/i.test(ssl)) refuse('a Redis URL in which ssl is true or false');
  if (!tls && transport === 'tls') refuse('a redis:// URL, not rediss://, if ssl is false');
  if (!tls && TLS_OPTIONS.some((name) => options.has(name))) refuse('a rediss:// URL if it has options for TLS');

  if (transport === 'socket') {
    if (tls) refuse('a rediss:// URL for TLS, which a socket does not have');
    if (!['', 'localhost'].includes(url.host) || url.pathname.length < 2)
      refuse('unix:///PATH, with three slashes, for a socket');
    return { path: decodeURIComponent(url.pathname), tls: false };
  }
  const host = hostOf(url) || 'localhost';
  const port = Number(url.port || 6379);
  if (!tls) return { host, port, tls };
  return { host, port, tls, servername: isIP(host) ? undefined : host, ...certificatesOf(options) };
}

function certificatesOf(options: Options): ConnectionOptions {
  const read = (name: string): Buffer | undefined => {
    const path = options.get(name);
    return path === undefined ? undefined : readOptionFile('CACHE_URL', name, path);
  };
  const files = { ca: read('ssl_ca_certs'), cert: read('ssl_certfile'), key: read('ssl_keyfile') };
  const demand = options.get('ssl_cert_reqs')?.toLowerCase().replace('cert_', '');
  if (demand === undefined) return files;
  if (!['required', 'optional', 'none'].includes(demand))
    refuse('a Redis URL in which ssl_cert_reqs is required or none');
  return { ...files, rejectUnauthorized: demand !== 'none' };
}

function refuse(accepted: string): never {
  throw new SettingError('CACHE_URL', accepted);
}
