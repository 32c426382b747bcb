import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseSettings } from 'plugboard';
import { parseEnvFile } from '../../src/settings/env-file.js';
import { layered } from '../../src/settings/environment.js';

test('the defaults are loopback, SQLite and a memory cache', () => {
  expect(parseSettings({})).toMatchObject({
    host: '127.0.0.1',
    port: 3000,
    database: { kind: 'sqlite', location: resolve('data/plugboard.db') },
    cache: { kind: 'memory' },
    cacheTtl: 60,
    cachePrefix: 'plugboard',
    inspector: true,
    logLevel: 'info',
  });
});

test('.env.example states the defaults', () => {
  expect(parseSettings(parseEnvFile(readFileSync('.env.example')))).toEqual(parseSettings({}));
});

test('the inspector is off in production unless it is asked for', () => {
  expect(parseSettings({ NODE_ENV: 'production' }).inspector).toBe(false);
  expect(parseSettings({ NODE_ENV: 'production', INSPECTOR: 'ON' }).inspector).toBe(true);
});

test.each([
  ['sqlite::memory:', 'sqlite', ':memory:'],
  ['SQLite3:my data/a.db', 'sqlite3', resolve('my data/a.db')],
  ['postgresql://u:p@db/app', 'postgres', 'postgresql://u:p@db/app'],
  ['mariadb://u@db/app', 'mysql', 'mariadb://u@db/app'],
  ['./adapter.js', 'module', resolve('adapter.js')],
  ['@acme/adapter', 'module', '@acme/adapter'],
])('DATABASE_URL=%s is understood', (DATABASE_URL, kind, location) => {
  expect(parseSettings({ DATABASE_URL }).database).toEqual({ kind, location });
});

test.each([
  ['PORT', '80a'],
  ['PORT', '65536'],
  ['HOST', '127.0.0.1:3000'],
  ['DATABASE_URL', 'mongodb://user:secret@db/app'],
  ['DATABASE_URL', 'user:secret@db/app'],
  ['DATABASE_URL', 'postgres://user:secret@db:port/app'],
  ['DATABASE_URL', 'sqlite:'],
  ['DATABASE_URL', 'sqlite://data/a.db'],
  ['CACHE_URL', 'memcached://:secret@cache'],
  ['CACHE_TTL', '0'],
  ['CACHE_PREFIX', 'a*'],
  ['PUBLIC_URL', 'example.com'],
  ['PUBLIC_URL', 'https://user:secret@example.com'],
  ['PUBLIC_URL', 'https://example.com/users'],
  ['INSPECTOR', 'maybe'],
  ['LOG_LEVEL', 'loud'],
])('%s=%s is refused in one line that names the setting and no password', (name, value) => {
  expect(() => parseSettings({ [name]: value })).toThrow(new RegExp(`^${name} must be (?!.*secret).+$`));
});

const clean = 'PORT=4000\nINSPECTOR=off\nADMIN_PASSWORD=pässword\n';

test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${clean}`)],
  ['UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le')],
  ['UTF-16 with no mark', Buffer.from(clean, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16()],
  ['CRLF', Buffer.from(clean.replaceAll('\n', '\r\n'))],
  [
    'quotes, stray spaces and capitals',
    Buffer.from(` PORT = "4000" \n\texport INSPECTOR=Off\nADMIN_PASSWORD='pässword'`),
  ],
])('a .env file with %s reads as a clean one does', (_, bytes) => {
  expect(parseSettings(parseEnvFile(bytes))).toMatchObject({ port: 4000, inspector: false, adminPassword: 'pässword' });
});

test('a .env file in a legacy code page is refused rather than garbled', () => {
  expect(() => parseEnvFile(Buffer.from(clean, 'latin1'))).toThrow('.env must be saved as UTF-8 or UTF-16.');
});

test.each([
  'ADMIN_PASSWORD=ab#cd',
  'ADMIN_PASSWORD=#abcd',
  'ADMIN_PASSWORD = #abcd',
  'ADMIN_PASSWORD: ab#cd',
  'PORT=1\rADMIN_PASSWORD=ab#cd\r',
  'export\tADMIN_PASSWORD=ab#cd',
  'ADMIN_PASSWORD="ab#cd',
  'ADMIN_PASSWORD="ab #cd',
  'ADMIN_PASSWORD=`ab#cd',
  'ADMIN_PASSWORD="ab#cd"ef',
  "ADMIN_PASSWORD='ab'#cd'",
  'DATABASE_URL = postgres://app:a#b@db/app',
  'CACHE_URL: redis://:a#b@cache',
])('%j in .env is refused rather than cut short', (line) => {
  expect(() => parseEnvFile(Buffer.from(line))).toThrow(/^\w+ must be in quotes.*#/);
});

test.each([
  'ADMIN_PASSWORD:abcd',
  'ADMIN_PASSWORD="ab\\ncd"',
  'ADMIN_PASSWORD="abcd\nPORT="',
  'ADMIN_PASSWORD:\nPORT=1',
  'HOST:\nADMIN_PASSWORD=abcd',
  "HOST='localhost\nADMIN_PASSWORD=abcd\nCACHE_PREFIX=app'",
  'ADMIN_PASSWORD=abcd\nADMIN_PASSWORD=',
])('%j in .env is refused rather than lost or changed', (text) => {
  expect(() => parseEnvFile(Buffer.from(text))).toThrow(/^ADMIN_PASSWORD must be set once in .env, on one line/);
});

test.each([
  ['ADMIN_PASSWORD: abcd', 'abcd'],
  ["ADMIN_PASSWORD=`a#'\"b` # it's new", 'a#\'"b'],
  ['ADMIN_PASSWORD="ab"#comment', 'ab'],
  ['ADMIN_PASSWORD="ab"cd', '"ab"cd'],
  ['ADMIN_PASSWORD=\nADMIN_PASSWORD=old\nADMIN_PASSWORD=new', 'new'],
  ['# ADMIN_PASSWORD=a#b\nADMIN_PASSWORD= # none yet', ''],
])('%j in .env gives the password %j', (text, password) => {
  expect(parseEnvFile(Buffer.from(text)).ADMIN_PASSWORD).toBe(password);
});

test('a password in .env arrives whole, or something is said', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const oneOf = fc.constantFrom;
  const inner = fc.string({ unit: oneOf('a', 'n', '#', ' ', '\\', '=', ':', '$'), maxLength: 6 });
  const forms = [oneOf('=', ' = ', ': '), oneOf('', "'", '"', '`'), inner, oneOf('\n', '\r', '\r\n')] as const;

  fc.assert(
    fc.property(...forms, (equals, quote, middle, end) => {
      warn.mockClear();
      const password = `a${middle}z`;
      const file = Buffer.from(`PORT=1${end}ADMIN_PASSWORD${equals}${quote}${password}${quote}${end}HOST=::1`);
      let outcome;
      try {
        outcome = parseEnvFile(file).ADMIN_PASSWORD;
      } catch (error) {
        outcome = error.name;
      }
      const accepted = quote === "'" ? [password] : [password, 'SettingError', 'warning'];
      expect(accepted).toContain(warn.mock.calls.length > 0 ? 'warning' : outcome);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('a # in quotes is part of the value, and one after a space starts a comment', () => {
  const file = "ADMIN_PASSWORD='ab#cd'\nCACHE_URL=none: # for now\nPUBLIC_URL= # later";
  expect(parseEnvFile(Buffer.from(file))).toEqual({ ADMIN_PASSWORD: 'ab#cd', CACHE_URL: 'none:', PUBLIC_URL: '' });
});

test('an empty variable does not switch off the password in .env', () => {
  expect(layered({ ADMIN_PASSWORD: 'kept', PORT: 1 }, { ADMIN_PASSWORD: '', PORT: 0 })).toEqual({
    ADMIN_PASSWORD: 'kept',
    PORT: 0,
  });
});

test.each([
  ['CACHE_URL', 'redis', 'redis://'],
  ['CACHE_URL', 'Memory', 'memory:'],
  ['CACHE_URL', 'file', 'file:DIR'],
  ['DATABASE_URL', 'sqlite3', 'sqlite3:PATH'],
  ['DATABASE_URL', 'better-sqlite3', 'sqlite:PATH'],
  ['DATABASE_URL', 'pg', 'postgres://'],
  ['DATABASE_URL', 'mysql2', 'mysql://'],
])('%s=%s is not taken for a package, and the error shows the URL that was meant', (name, value, form) => {
  expect(() => parseSettings({ [name]: value })).toThrow(new RegExp(`^${name} must be .*${form}`));
});
