import { connect, isIP } from 'node:net';
import { mustBe, parseDatabaseServer, refuseIfAboutSecurity, warnOfOption } from './database-url.js';
import { MysqlTls } from './mysql-tls.js';
import { hostOf } from './server-url.js';
import { isLoopback } from './settings.js';

/** The options of a URL that are passed on to `mysql2`. None of them changes the character set, the pool or a row's form. */
const PASSED_ON = `allowPublicKeyRetrieval serverPublicKey enableCleartextPlugin insecureAuth disableEval
  password1 password2 password3 socketPath compress connectAttributes flags trace enableKeepAlive keepAliveInitialDelay
  gracefulEnd maxAllowedPacket maxPreparedStatements decimalNumbers jsonStrings namedPlaceholders multipleStatements
`
  .trim()
  .split(/\s+/);

const PARTS = { host: 'hostname', port: 'port', user: 'username', password: 'password', database: 'pathname' } as const;
const UTC = /^(Z|UTC|[+ -]00:00)$/;
const TLS_CURE = 'TLS is set by ssl-mode=REQUIRED, VERIFY_CA, no-verify or DISABLED, and ssl-ca=FILE';

/** TypeORM reads no option of a MySQL URL, and no IPv6 address. So those go to `mysql2` as separate options. */
export function mysqlOptions(location: string): { url: string; ssl: MysqlTls['options']; extra: object } {
  const url = parseDatabaseServer(location);
  moveOptionsIntoParts(url);
  if (url.pathname.length < 2) throw mustBe('a URL that names a database, as in mysql://USER:PASSWORD@HOST/NAME');
  const tls = new MysqlTls();
  const uri = new URL(url.pathname, url);
  for (const [given, value] of url.searchParams) {
    const name = /^(unix_)?socket$/.test(given) ? 'socketPath' : given;
    if (name === 'flags' && /(^|,)\s*SSL/i.test(value)) throw mustBe(`without SSL among its flags. ${TLS_CURE}`);
    if (name === 'flags' && /-FOUND_ROWS/i.test(value)) continue; // an update must count the rows that it matched
    if (PASSED_ON.includes(name)) uri.searchParams.set(name, value);
    else if (!tls.take(name, value)) refuseIfAboutSecurity(name, TLS_CURE);
  }

  // The URL's time zone is kept. In another one, the dates that are already stored would be read wrongly.
  const timezone = url.searchParams.get('timezone') || 'Z';
  if (!UTC.test(timezone)) warnOfOption('timezone', 'shifts each date that the server fills in, which is in UTC');

  const ssl = tls.options;
  const host = hostOf(url);
  const port = Number(url.port || 3306);
  // Without TLS, MySQL 8 sends a key to encrypt the password with. Someone on the network could swap that key for
  // their own, so the driver refuses it unless it is told otherwise. On loopback there is no network.
  if (isLoopback(host) && !uri.searchParams.has('allowPublicKeyRetrieval'))
    uri.searchParams.set('allowPublicKeyRetrieval', 'true');
  // For an IP address, mysql2 gives TLS no host name. Node then compares the certificate with `_host`, or `localhost`.
  const stream = (): object => Object.assign(connect({ host, port, noDelay: true, keepAlive: true }), { _host: host });
  return {
    url: url.href.replace(/\/[^/?]*(?=\?|$)/, decodeURIComponent), // TypeORM does not decode the database's name
    ssl,
    extra: {
      uri: uri.href,
      ...(!UTC.test(timezone) && { timezone }),
      ...(isIP(host) === 6 && { host, port }),
      ...(isIP(host) && ssl && !uri.searchParams.has('socketPath') && { stream }),
    },
  };
}

/** As in `mysql2`, a URL with no user or password before the host may give them as `?user=…&password=…`. */
function moveOptionsIntoParts(url: URL): void {
  for (const [name, part] of Object.entries(PARTS)) {
    const value = url.searchParams.get(name);
    if (value === null) continue;
    if (['', '/'].includes(url[part])) url[part] = encodeURIComponent(value);
    url.searchParams.delete(name);
  }
}
