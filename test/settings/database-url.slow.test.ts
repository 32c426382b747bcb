import { readFileSync, writeFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { join, resolve } from 'node:path';
import { DataSource } from 'typeorm';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { ormConfig, parseSettings } from 'plugboard';
import { createAuthority } from '../support/servers/certificates.js';
import { runPlugboard, TYPEORM } from '../support/processes/plugboard-process.js';
import { describeWith } from '../support/servers/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { startMariaDb, startMySql, startPostgres } from '../support/servers/servers.js';

const PASSWORD = '50%off #/?@:+é';
const APP = `app:${encodeURIComponent(PASSWORD)}`;
const hasIPv6 = Object.values(networkInterfaces()).some((list) => list.some(({ address }) => address === '::1'));
const LOOPBACK = hasIPv6 ? '127.0.0.1,::1' : '127.0.0.1';

const MYSQL_ARGS = [`--bind-address=${LOOPBACK}`, '--default-time-zone=+00:00'];
const MYSQL_FAMILY = {
  scheme: 'mysql',
  tls: ({ cert, key }, ca) => [`--ssl-cert=${cert}`, `--ssl-key=${key}`, `--ssl-ca=${ca}`],
  setUp: [
    `CREATE USER app@localhost IDENTIFIED BY '${PASSWORD}'`,
    'CREATE USER holder@localhost REQUIRE X509',
    'GRANT ALL ON *.* TO app@localhost, holder@localhost',
    'CREATE DATABASE `my app`',
  ],
  socket: ({ folder }) => `socketPath=${folder}/socket`,
  anyName: 'ssl-mode=VERIFY_CA',
};

const DATABASES = {
  PostgreSQL: {
    scheme: 'postgresql',
    start: (args = []) => startPostgres({ args: ['-h', LOOPBACK, ...args] }),
    tls({ cert, key }, ca) {
      const rules = join(ca, '../hba.conf');
      const methods = { postgres: 'trust', plain: 'password', holder: 'cert', all: 'scram-sha-256' };
      const lines = Object.entries(methods).map(
        ([user, method]) => `${method === 'cert' ? 'hostssl' : 'host'} all ${user} all ${method}`,
      );
      writeFileSync(rules, [...lines, 'local all all scram-sha-256'].join('\n'));
      return [
        '--ssl=on',
        `--ssl_cert_file=${cert}`,
        `--ssl_key_file=${key}`,
        `--ssl_ca_file=${ca}`,
        `--hba_file=${rules}`,
      ];
    },
    setUp: [
      `CREATE USER app SUPERUSER PASSWORD '${PASSWORD}'`,
      "CREATE USER plain PASSWORD 'plain'",
      'CREATE USER holder',
      'CREATE DATABASE "my app"',
    ],
    encrypted: 'SELECT ssl AS answer FROM pg_stat_ssl WHERE pid = pg_backend_pid()',
    socket: ({ folder, port }) => `host=${folder}&port=${port}`,
    anyName: 'sslmode=verify-ca&uselibpqcompat=true',
  },
  MariaDB: {
    ...MYSQL_FAMILY,
    start: (args = []) => startMariaDb({ args: [...MYSQL_ARGS, ...args] }),
    encrypted:
      "SELECT variable_value <> '' AS answer FROM information_schema.session_status WHERE variable_name = 'Ssl_cipher'",
  },
  MySQL: {
    ...MYSQL_FAMILY,
    // An empty list of versions turns off the TLS that it has by default.
    start: (args = []) =>
      startMySql({
        args: [...MYSQL_ARGS, '--performance-schema=ON', ...(args.length > 0 ? args : ['--tls-version='])],
      }),
    encrypted:
      "SELECT variable_value <> '' AS answer FROM performance_schema.session_status WHERE variable_name = 'Ssl_cipher'",
  },
};

async function open(DATABASE_URL, more = {}) {
  const source = await new DataSource({ ...ormConfig(parseSettings({ DATABASE_URL })), ...more }).initialize();
  onTestFinished(() => source.destroy());
  return source;
}

for (const [name, database] of Object.entries(DATABASES)) {
  describeWith([name, 'OpenSSL'], `Connecting to ${name}`, () => {
    let authority, stranger, byAddress, byName, withoutTls, trusting;

    async function start(...names) {
      const server = await database.start(
        names.length > 0 ? database.tls(authority.issue(...names), authority.ca) : [],
      );
      for (const sql of database.setUp) await server.query(sql);
      return server;
    }
    beforeAll(async () => {
      [authority, stranger] = [createAuthority(), createAuthority()];
      trusting = `sslmode=require&sslrootcert=${authority.ca}`;
      byAddress = await start('127.0.0.1');
      byName = await start('localhost');
      withoutTls = await start();
    }, 180_000);
    afterAll(async () => {
      for (const server of [byAddress, byName, withoutTls]) await server?.stop();
      for (const each of [authority, stranger]) each.remove();
    });

    const urlOf = ({ port }, options, host = '127.0.0.1', user = APP) =>
      `${database.scheme}://${user}@${host}:${port}/my%20app?${options}`;
    const isEncrypted = async (url) => Boolean(Number((await (await open(url)).query(database.encrypted))[0].answer));

    test('a good certificate gives a session that the server calls encrypted', async () => {
      expect(await isEncrypted(urlOf(byAddress, trusting))).toBe(true);
      expect(await isEncrypted(urlOf(byName, trusting, 'localhost'))).toBe(true);
      expect(await isEncrypted(urlOf(byAddress, ''))).toBe(false);
    });

    test('a certificate from another authority is refused', async () => {
      for (const options of ['ssl=true', 'sslmode=require', 'sslrootcert=system', `sslrootcert=${stranger.ca}`]) {
        await expect(open(urlOf(byAddress, options))).rejects.toThrow(/certificate/);
      }
    });

    test('a certificate for another host is refused', async () => {
      await expect(open(urlOf(byName, trusting))).rejects.toThrow(/does not match/);
      await expect(open(urlOf(byAddress, trusting, 'localhost'))).rejects.toThrow(/does not match/);
    });

    test('a server with no TLS is refused', async () => {
      for (const options of [trusting, 'ssl=true', 'sslmode=prefer', 'sslmode=no-verify']) {
        await expect(open(urlOf(withoutTls, options))).rejects.toThrow(/does not support (SSL|secure)/);
      }
    });

    test('a URL can waive the host name, or every check, and is still encrypted', async () => {
      expect(await isEncrypted(urlOf(byName, `${database.anyName}&sslrootcert=${authority.ca}`))).toBe(true);
      await expect(open(urlOf(byName, `${database.anyName}&sslrootcert=${stranger.ca}`))).rejects.toThrow(
        /certificate/,
      );
      expect(await isEncrypted(urlOf(byName, 'sslmode=no-verify'))).toBe(true);
    });

    test("a client's certificate is presented", async () => {
      const { cert, key } = authority.issue('holder');
      const url = urlOf(byAddress, trusting, '127.0.0.1', 'holder');
      expect(await isEncrypted(`${url}&sslcert=${cert}&sslkey=${key}`)).toBe(true);
      await expect(open(url)).rejects.toThrow(/client certificate|Access denied/);
    });

    test('a socket needs no host', async () => {
      expect(await isEncrypted(`${database.scheme}://${APP}@/my%20app?${database.socket(byName)}`)).toBe(false);
    });

    test('a host may be an IPv6 address', async () => {
      const outcome = await isEncrypted(urlOf(byName, 'sslmode=no-verify', '[::1]')).catch(({ address }) => address);
      expect(outcome).toBe(hasIPv6 ? true : '::1');
    });

    test("TypeORM's command line obeys the same URL", async () => {
      const command = [...TYPEORM, '-d', resolve('test/support/demo-ormconfig.js')];
      const settings = { DATABASE_URL: urlOf(withoutTls, trusting) };
      const { code, stdout, stderr } = await runPlugboard(['migration:run'], settings, { command });

      expect([code, stdout + stderr]).toEqual([1, expect.stringContaining('does not support')]);
      expect(stdout + stderr).not.toContain('off');
    });

    test('the pool closes a connection that has been idle for 10 s', async () => {
      vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
      onTestFinished(() => vi.useRealTimers());
      const source = await open(urlOf(withoutTls, ''));
      const session = () => source.query(`SELECT ${name === 'PostgreSQL' ? 'pg_backend_pid' : 'connection_id'}()`);

      const first = await session();
      vi.advanceTimersByTime(9000);
      expect(await session()).toEqual(first);
      vi.advanceTimersByTime(12_000);
      expect(await session()).not.toEqual(first);
    });

    const onMysqlFamily = () => {
      test("the driver's own ssl={…} works", async () => {
        const ssl = encodeURIComponent(
          JSON.stringify({ ca: readFileSync(authority.ca, 'utf8'), verifyIdentity: true }),
        );
        expect(await isEncrypted(urlOf(byAddress, `ssl=${ssl}`))).toBe(true);
        await expect(open(urlOf(byName, `ssl=${ssl}`))).rejects.toThrow(/does not match/);
      });

      test('a Date is stored in UTC and comes back the same, whatever the zone of the process', async () => {
        onTestFinished(() => vi.unstubAllEnvs());
        const source = await open(urlOf(withoutTls, ''));
        const date = new Date('2026-03-08T02:30:00Z');
        await source.query('CREATE TABLE moments (at datetime)');
        vi.stubEnv('TZ', 'Asia/Kathmandu');
        await source.query('INSERT INTO moments VALUES (?)', [date]);
        vi.stubEnv('TZ', 'America/New_York');

        const rows = await source.query('SELECT at, CAST(at AS char) AS text FROM moments');
        expect(rows).toEqual([{ at: date, text: '2026-03-08 02:30:00' }]);
      });
    };

    const onPostgres = () => {
      test('channel_binding=require signs in by no other way', async () => {
        const bound = `${trusting}&channel_binding=require`;
        expect(await isEncrypted(urlOf(byAddress, bound))).toBe(true);
        expect(await isEncrypted(urlOf(byAddress, `${trusting}&channel_binding=prefer`))).toBe(true);
        for (const url of [
          urlOf(byAddress, 'channel_binding=require'),
          urlOf(byAddress, bound, '127.0.0.1', 'plain:plain'),
          urlOf(byAddress, bound, '127.0.0.1', 'postgres'),
        ]) {
          await expect(open(url)).rejects.toThrow('channel_binding=require needs TLS and a SCRAM password');
        }
      });

      test('options=-csearch_path chooses the schema', async () => {
        const source = await open(urlOf(withoutTls, 'options=-csearch_path=pg_catalog'));
        expect(await source.query('SELECT current_schema')).toEqual([{ current_schema: 'pg_catalog' }]);
      });

      test('PGSSLMODE in .env is obeyed', async () => {
        const cwd = scratchFolder();
        writeFileSync(join(cwd, '.env'), `DATABASE_URL=${urlOf(withoutTls, '')}\nPGSSLMODE=require\n`);
        const { code, stderr } = await runPlugboard([], {}, { cwd });
        expect([code, stderr]).toEqual([1, expect.stringContaining('does not support SSL')]);
      });
    };
    (name === 'PostgreSQL' ? onPostgres : onMysqlFamily)();
  });
}
