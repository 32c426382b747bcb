import { warn } from '../contracts/warn.js';
import { absolute, type Backend, isModule, isPath, moduleAt, split } from './backend-url.js';
import { isAboutSecurity, parseServerUrl, withSomeHost } from './server-url.js';
import { SettingError } from './setting-error.js';

export type DatabaseBackend = Backend<'sqlite' | 'sqlite3' | 'postgres' | 'mysql' | 'memory'>;

export const DATABASE_URLS = 'sqlite:PATH, sqlite3:PATH, postgres://…, mysql://…, mariadb://…, memory: or a module';

const SERVER_SCHEMES = ['postgres', 'postgresql', 'mysql', 'mariadb'];
const NEEDS_NO_HOST = /^postgres.*[?&]host=|[?&](socket|socketPath|unix_socket)=/i;

export const mustBe = (accepted: string): SettingError => new SettingError('DATABASE_URL', accepted);

export function parseDatabaseUrl(value: string): DatabaseBackend {
  const [scheme, rest] = split(value);
  if (isModule(value)) return moduleAt(value);
  if (scheme === 'memory' && rest === '') return { kind: 'memory', location: '' };
  if ((scheme === 'sqlite' || scheme === 'sqlite3') && isPath(rest)) {
    return { kind: scheme, location: rest === ':memory:' ? rest : absolute(rest) };
  }
  if (SERVER_SCHEMES.includes(scheme) && rest.startsWith('//')) {
    parseDatabaseServer(value); // so that a bad one stops the start
    return { kind: scheme.startsWith('postgres') ? 'postgres' : 'mysql', location: `${scheme}:${rest}` };
  }
  throw mustBe(DATABASE_URLS);
}

export function parseDatabaseServer(value: string): URL {
  const hosts = /^\w+:\/\/(?:[^/?]*@)?([^/?@]*)[^@]*$/.exec(value)?.[1];
  const hostOption = /[?&]host=([^&]*)/.exec(value)?.[1];
  if (/,|%2C/i.test(`${hosts} ${hostOption}`))
    throw mustBe('the URL of one host: the driver cannot choose among several');
  const url = parseServerUrl('DATABASE_URL', NEEDS_NO_HOST.test(value) ? withSomeHost(value) : value);
  if (/[?;][\w-]*(ssl|tls)/i.test(url.search.slice(1))) throw mustBe('a URL with & between its options');
  return url;
}

/** An option that is meant for another program, such as `pgbouncer=true`, does no harm unless it is about security. */
export function refuseIfAboutSecurity(name: string, instead: string): void {
  if (isAboutSecurity(name)) throw mustBe(`without this ${name}, which the driver cannot obey. ${instead}`);
}

export const warnOfOption = (name: string, text: string): void => warn(`${name} in DATABASE_URL ${text}.`);
