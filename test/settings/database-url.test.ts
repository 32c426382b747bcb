import { readFileSync } from 'node:fs';
import mysql from 'mysql2';
import pg from 'pg';
import { afterEach, expect, test, vi } from 'vitest';
import { ormConfig, parseSettings } from 'plugboard';

afterEach(() => vi.unstubAllEnvs());

const configOf = (DATABASE_URL) => ormConfig(parseSettings({ DATABASE_URL }));

/** What the driver will check, in a word. Neither connects before it is asked to. */
function tlsOf(url) {
  const config = configOf(url);
  const ssl =
    config.type === 'postgres'
      ? new pg.Client({ connectionString: config.url }).ssl
      : new mysql.ConnectionConfig({ ssl: config.ssl }).ssl;
  if (!ssl) return 'off';
  if (ssl.rejectUnauthorized === false) return 'no check';
  return (config.type === 'postgres' ? ssl.checkServerIdentity : !ssl.verifyIdentity) ? 'authority' : 'identity';
}

test.each([
  ['', 'off'],
  ['pgbouncer=true&schema=public&connection_limit=1&gssencmode=disable', 'off'],
  ['ssl=false', 'off'],
  ['sslmode=disable', 'off'],
  ['sslmode=&sslrootcert=&sslcert=&sslkey=', 'off'],
  ['sslmode=&ssl=true', 'identity'],
  ['sslmode=require&sslaccept=accept_invalid_certs', 'identity'],
  ['ssl=true', 'identity'],
  ['sslmode=allow', 'identity'],
  ['sslmode=prefer', 'identity'],
  ['sslmode=REQUIRED', 'identity'],
  ['sslmode=require&channel_binding=require', 'identity'],
  ['sslmode=verify-ca&sslrootcert=LICENSE', 'identity'],
  ['sslrootcert=system', 'identity'],
  ['sslmode=require&uselibpqcompat=true&sslrootcert=system', 'identity'],
  ['sslnegotiation=direct', 'identity'],
  ['sslmode=verify-ca&uselibpqcompat=true&sslrootcert=LICENSE', 'authority'],
  ['sslmode=require&uselibpqcompat=true', 'no check'],
  ['ssl=no-verify', 'no check'],
  ['ssl=true&sslmode=no-verify', 'no check'],
])('postgres://…?%s has the TLS: %s', (options, tls) => {
  expect(tlsOf(`postgres://app:secret@db/app?${options}`)).toBe(tls);
});

test.each([
  ['PGSSLMODE', 'require', '', 'identity'],
  ['PGSSLMODE', 'REQUIRE', '', 'identity'],
  ['PGSSLMODE', 'require', 'uselibpqcompat=true', 'identity'],
  ['PGSSLMODE', 'no-verify', '', 'no check'],
  ['PGSSLMODE', 'no-verify', 'ssl=true', 'identity'],
  ['PGSSLMODE', 'no-verify', 'sslnegotiation=direct', 'identity'],
  ['PGSSLMODE', 'disable', 'sslrootcert=LICENSE', 'identity'],
  ['PGSSLROOTCERT', 'LICENSE', '', 'identity'],
  ['PGSSLMODE', 'require', 'sslmode=', 'identity'],
  ['PGSSLCRL', 'LICENSE', 'sslmode=disable', 'off'],
  ['PGSSLCERT', 'LICENSE', 'sslmode=disable', 'off'],
  ['PGREQUIRESSL', '0', '', 'off'],
])('%s=%s beside postgres://…?%s has the TLS: %s', (variable, value, options, tls) => {
  vi.stubEnv(variable, value);
  expect(tlsOf(`postgres://app:secret@db/app?${options}`)).toBe(tls);
});

test('with PGSSLMODE=disable the other TLS variables do not count, whichever was set first', () => {
  vi.stubEnv('PGSSLCRL', 'LICENSE');
  vi.stubEnv('PGSSLMODE', 'disable');
  expect(tlsOf('postgres://db/app')).toBe('off');
});

test.each(['PGSSLCRL', 'PGREQUIRESSL', 'PGREQUIREAUTH'])('the variable %s is refused', (variable) => {
  vi.stubEnv(variable, '1');
  expect(() => configOf('postgres://db/app')).toThrow(`without the variable ${variable}`);
});

test.each([
  ['reconnect=true&charset=utf8&timezone=+00:00&multipleStatements=false', 'off'],
  ['ssl-mode=DISABLED', 'off'],
  ['useSSL=false&requireSSL=false&verifyServerCertificate=false', 'off'],
  ['ssl_disabled=true&allowNativePasswords=true&auth_plugin=mysql_native_password', 'off'],
  ['useSSL=true&verifyServerCertificate=false', 'identity'],
  ['ssl-mode=REQUIRED', 'identity'],
  ['sslMode=PREFERRED', 'identity'],
  ['ssl_mode=VERIFY_IDENTITY', 'identity'],
  ['sslmode=require', 'identity'],
  ['ssl=true', 'identity'],
  ['tls=true', 'identity'],
  ['useSSL=true&requireSSL=false', 'identity'],
  ['requireSSL=true', 'identity'],
  ['sslaccept=strict', 'identity'],
  ['ssl-ca=LICENSE', 'identity'],
  ['sslrootcert=system', 'identity'],
  ['ssl={"rejectUnauthorized":true}', 'identity'],
  ['ssl-mode=VERIFY_CA', 'identity'],
  ['ssl-mode=VERIFY_CA&ssl-ca=LICENSE', 'authority'],
  ['ssl={"ca":"PEM"}', 'authority'],
  ['ssl={"ca":"PEM"}&sslaccept=accept_invalid_certs', 'authority'],
  ['ssl=Amazon+RDS', 'authority'],
  ['ssl={"rejectUnauthorized":false}', 'no check'],
  ['ssl=true&sslaccept=accept_invalid_certs', 'no check'],
  ['tls=skip-verify', 'no check'],
])('mysql://…?%s has the TLS: %s', (options, tls) => {
  expect(tlsOf(`mysql://app:secret@db/app?${options}`)).toBe(tls);
});

test("the driver's harmless options reach it, and its character set is ours", () => {
  const { extra, charset, ssl } = configOf('mysql://db/app?compress=true&charset=latin1&ssl-ca=LICENSE');
  expect([extra.uri, charset, ssl.ca]).toEqual(['mysql://db/app?compress=true', 'utf8mb4', readFileSync('LICENSE')]);
});

const refusal = (cause) => new RegExp(`^DATABASE_URL must be (?!.*secret).*${cause}.*$`);

test.each(
  ['postgres', 'mysql'].flatMap((scheme) =>
    [
      ['app:secret50%off@db/app', '%25'],
      ['app:secret%E9@db/app', '%25'],
      ['app:secret#1@db/app', '%23'],
      ['app:1#secret@db/app', '%23'],
      ['app:1/secret@db/app', '%2F'],
      ['app:1?secret=1@db/app', '%3F'],
      ['app:a@secret/1@db/app', '%40'],
      ['app:secret@one,two/app', 'one host'],
      ['app:secret@one:1,two:2/app', 'one host'],
      ['app:secret@/app?host=one,two', 'one host'],
      ['db/app?a=1?sslmode=require', '& between'],
      ['db/app?a=1&amp;sslmode=require', '& between'],
      ['db/app?sslmode=requir', 'without this sslmode'],
      ['db/app?ssl', 'without this ssl'],
      ['db/app?ssl={"cA":"secret"}', 'without this ssl'],
      ['db/app?ssl={secret', 'without this ssl'],
      ['db/app?sslpassword=secret', 'without this sslpassword'],
      ['db/app?sslcrl=LICENSE', 'without this sslcrl'],
      ['db/app?gssencmode=require', 'without this gssencmode'],
      ['db/app?encrypt=true', 'without this encrypt'],
      ['db/app?ssl=true&sslmode=disable', 'not both'],
      ['db/app?sslcert=LICENSE', 'or neither'],
    ].map(([rest, cause]) => [`${scheme}://${rest}`, cause]),
  ),
)('%s is refused with the cause and no password', (url, cause) => {
  expect(() => configOf(url)).toThrow(refusal(cause));
});

test.each([
  'ssl-mode=REQUIRED',
  'sslMode=require',
  'sslmode=DISABLE',
  'sslaccept=strict',
  'useSSL=true',
  'tls=true',
  'require_auth=md5',
  'sslsni=0',
  'ssl_min_protocol_version=TLSv1.3',
])('postgres://…?%s is refused by name', (option) => {
  expect(() => configOf(`postgres://app:secret@db/app?${option}`)).toThrow(refusal(option.split('=')[0]));
});

test.each([
  'flags=SSL',
  'sslmode=',
  'ssl_disabled=false',
  'ssl-ca=no-such-file',
  'tls-version=TLSv1.3',
  'channel_binding=require',
])('mysql://…?%s is refused by name', (option) => {
  expect(() => configOf(`mysql://app:secret@db/app?${option}`)).toThrow(refusal(option.split('=')[0]));
});

function warningsOf(url) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const config = configOf(url);
  const names = warn.mock.calls.map(([text]) => /WARNING: (\w+)/.exec(text)[1]);
  warn.mockRestore();
  return { config, names };
}

test.each(['postgres', 'mysql'])('%s passes over options that only sound like security, and a label', (scheme) => {
  const url = `${scheme}://db/app?foreign_key_checks=1&bypass=1&author=me&processLimit=2#production`;
  expect(warningsOf(url).names).toEqual([]);
});

test('what pg ignores is warned of, and what would change its answers is dropped', () => {
  const { config, names } = warningsOf('postgres://db/app?schema=shop&dbname=x&binary=true&replication=database');
  expect([config.url, names]).toEqual(['postgres://db/app?schema=shop&dbname=x', ['schema', 'dbname']]);
});

test.each(['flags=-FOUND_ROWS', 'rowsAsArray=1', 'typeCast=false', 'debug=true', 'dateStrings=true', 'password=b'])(
  'mysql://…?%s does not reach the driver',
  (option) => {
    expect(configOf(`mysql://app:a@db/app?${option}`).extra.uri).toBe('mysql://app:a@db/app');
  },
);

test("MySQL's time zone, several statements and credentials among the options are obeyed", () => {
  const { config, names } = warningsOf('mysql://db/app?timezone=local&multipleStatements=true&user=app&password=a%40b');
  expect(config.extra).toMatchObject({ timezone: 'local', uri: 'mysql://app:a%40b@db/app?multipleStatements=true' });
  expect(names).toEqual(['timezone']);
});

test.each([
  ['localhost/app', 'true'],
  ['127.0.0.1/app', 'true'],
  ['[::1]/app', 'true'],
  ['localhost/app?allowPublicKeyRetrieval=false', 'false'],
  ['db/app', null],
  ['localhost.example.com/app', null],
  ['db/app?allowPublicKeyRetrieval=true', 'true'],
])("unless it is told to, only loopback asks MySQL for the server's key: %s gives %s", (rest, allowed) => {
  const { searchParams } = new URL(configOf(`mysql://app:a@${rest}`).extra.uri);
  expect(searchParams.get('allowPublicKeyRetrieval')).toBe(allowed);
});
