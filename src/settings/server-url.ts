// What the URLs of PostgreSQL, MySQL and Redis have in common. Each driver silently ignores an option that it does not know.
import { readFileSync } from 'node:fs';
import { SettingError } from './setting-error.js';

type Setting = 'DATABASE_URL' | 'CACHE_URL';

const ENCODED =
  'a URL, scheme://USER:PASSWORD@HOST:PORT/NAME, in which the port is a number and a password has ' +
  '% as %25, / as %2F, ? as %3F, # as %23 and @ as %40';

/** Finds options about security, by their names in snake_case. `key` and `pass` must be whole words, unlike in `bypass`. */
const ABOUT_SECURITY = [
  /ssl|tls|cert|crypt|cipher|secur|verif|peer|channel_?binding|server_?name/,
  /auth(?!or(?!iz))|gss|krb|kerberos|pass_?(w|file|phrase)|pwd|secret|token/,
  /(public|private|api|access)_?key|key_?(file|store)|trust_?(store|ed)/,
  /^(ca|ca_?file|ca_?path|sni|key|pass|trust)$/,
];

export function isAboutSecurity(option: string): boolean {
  const name = option.replaceAll(/(?<=[a-z])(?=[A-Z])|-/g, '_').toLowerCase();
  return ABOUT_SECURITY.some((words) => words.test(name));
}

/** A socket's URL may have a password but no host, which `URL` does not take. */
export const withSomeHost = (value: string): string => value.replace(/^(\w+:\/\/[^/?]*@)(?=(:\d+)?\/)/, '$1localhost');

export function parseServerUrl(setting: Setting, value: string): URL {
  const url = URL.parse(value);
  if (!url || isCutShort(url) || !canDecode(url)) throw new SettingError(setting, ENCODED);
  url.hash = '';
  return url;
}

/** A password that is not encoded ends the host early, and a driver's error would then repeat a part of it. */
function isCutShort({ pathname, search, searchParams, hash }: URL): boolean {
  const afterHost = pathname ? [pathname, ...searchParams.keys()] : [search];
  return afterHost.join().includes('@') || /[@=]/.test(hash);
}

function canDecode({ username, password, hostname, pathname }: URL): boolean {
  try {
    decodeURIComponent([username, password, hostname, pathname].join());
    return true;
  } catch {
    return false;
  }
}

/** Without the brackets of an IPv6 address. */
export const hostOf = ({ hostname }: { hostname: string }): string => hostname.replace(/^\[(.*)\]$/, '$1');

export function readOptionFile(setting: Setting, option: string, path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new SettingError(setting, `a URL whose ${option} names a file that can be read (${code})`);
  }
}
