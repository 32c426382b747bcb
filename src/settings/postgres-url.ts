import { channelBinding } from './channel-binding.js';
import { mustBe, parseDatabaseServer, refuseIfAboutSecurity, warnOfOption } from './database-url.js';

/** The environment variables that PostgreSQL's own tools read in place of a URL's options. `pg` reads few of them. */
export const PG_VARIABLES = /^PG(SSL|GSSENC|CHANNELBINDING|REQUIRE)/;

/** The options about security that Plugboard supports, each with its supported values. */
const OBEYED = new Map([
  ['password', /^/],
  ['ssl', /^(true|1|false|0|require|no-verify)$/],
  ['sslmode', /^(disable|no-verify|prefer|require|verify-ca|verify-full)$/],
  ['sslrootcert', /./],
  ['sslcert', /./],
  ['sslkey', /./],
  ['sslnegotiation', /^(postgres|direct)$/],
  ['sslsni', /^1$/],
  ['sslcompression', /^0$/],
  ['ssl_min_protocol_version', /^TLSv1(\.[12])?$/],
  ['channel_binding', /^(disable|prefer|require)$/],
  ['gssencmode', /^(disable|prefer)$/],
]);

const ASKS_NOTHING = /^(ssl(mode|rootcert|cert|key)=|PGREQUIRESSL=0|PGSSLCERTMODE=allow)$/;

const MODE_OF_SSL = new Map(Object.entries({ '': '', false: 'disable', 0: 'disable', 'no-verify': 'no-verify' }));

/** Gives the URL in the form that `pg` understands, and separate options for what `pg` does not read from a URL. */
export function postgresOptions(location: string): { url: string; extra: object } {
  const url = parseDatabaseServer(location);
  const options = new Map([...url.searchParams].filter(([name, value]) => !ASKS_NOTHING.test(`${name}=${value}`)));
  addVariables(options);
  settleTls(options);
  for (const [name, value] of options) check(name, value);
  options.delete('binary'); // these two would change how queries are answered
  options.delete('replication');
  if (options.has('sslcert') !== options.has('sslkey'))
    throw mustBe('a URL with both sslcert and sslkey, or neither. An authority goes in sslrootcert');
  url.search = String(new URLSearchParams([...options]));
  return { url: url.href, extra: channelBinding(options.get('channel_binding')) };
}

function addVariables(options: Map<string, string>): void {
  const direct = options.get('sslnegotiation') === 'direct';
  const decidesOnTls = direct || ['ssl', 'sslmode', 'sslrootcert', 'sslcert'].some((name) => options.has(name));
  if (!decidesOnTls) options.delete('uselibpqcompat'); // it must not weaken PGSSLMODE
  const isOff = (decidesOnTls ? options.get('sslmode') : process.env.PGSSLMODE) === 'disable';
  for (const [variable, value] of Object.entries(process.env)) {
    if (!value || !PG_VARIABLES.test(variable) || ASKS_NOTHING.test(`${variable}=${value}`)) continue;
    if (isOff && /^PGSSL(?!MODE)/.test(variable)) continue;
    const bare = variable.slice(2).toLowerCase();
    const name = [...OBEYED.keys()].find((known) => known.replaceAll('_', '') === bare);
    if (!name) throw mustBe(`used without the variable ${variable}, which the driver cannot obey`);
    if (name === 'sslmode' && (decidesOnTls || value === 'allow')) continue;
    if (!options.has(name)) options.set(name, value);
  }
}

function check(name: string, value: string): void {
  if (OBEYED.get(name)?.test(value)) return;
  refuseIfAboutSecurity(name, 'TLS is set by sslmode=verify-full, no-verify or disable, and sslrootcert=FILE');
  // A schema is ignored on purpose: an existing database has its tables in the default one, and they would be hidden.
  if (/^(schema|currentSchema|search_path|dbname|database|hostaddr|service)$/.test(name) && value !== 'public')
    warnOfOption(
      name,
      'is ignored. Name the host and database before the ?, and a schema as options=-csearch_path=NAME',
    );
}

function settleTls(options: Map<string, string>): void {
  const ssl = options.get('ssl') ?? '';
  const implied = MODE_OF_SSL.get(ssl) ?? 'verify-full';
  const hasFiles = options.has('sslrootcert') || options.has('sslcert');
  let mode = options.get('sslmode') ?? (hasFiles ? 'verify-full' : implied);
  if (ssl && (mode === 'disable') !== (implied === 'disable')) throw mustBe('for TLS or against it, not both');

  // pg 8 verifies in all of these modes, and pg 9 will not. Naming the strictest keeps it so.
  const weakOnPurpose = options.get('uselibpqcompat') === 'true' && options.get('sslrootcert') !== 'system';
  if (!weakOnPurpose && /^(allow|prefer|require|verify)/i.test(mode)) mode = 'verify-full';
  if (options.get('sslrootcert') === 'system') options.delete('sslrootcert');
  if (mode === 'verify-full') options.delete('sslaccept'); // no mode is stricter
  if (mode) options.set('sslmode', mode);
}
