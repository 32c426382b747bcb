// Servers with settings, privileges and neighbours other than the defaults.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { DatabaseUnavailableError } from 'plugboard';
import { gadgetsTable } from 'plugboard/testing';
import { openAdapter } from '../../support/servers/databases.js';
import { Entry, openLedger } from '../../support/ledger.js';
import { databaseName, eventually, times } from '../../support/processes/plugboard-process.js';
import { describeWith, programs } from '../../support/servers/programs.js';
import { startMariaDb, startMySql, startPostgres, startServer } from '../../support/servers/servers.js';

const gadget = (code) => ({ code, label: 'Łukasz \\ 🙂', weight: 1 });
const asUser = (url, name) => url.replace(/\/\/[\w:]+@/, `//${name}@`);

async function open(url, schema?) {
  const adapter = await openAdapter(url, schema);
  onTestFinished(() => adapter.close());
  return adapter;
}

/** What must hold whatever the server's defaults are. `seenFromOutside` counts the entries on another connection. */
async function expectOrdinaryBehaviour(DATABASE_URL, seenFromOutside) {
  vi.stubEnv('TZ', 'Asia/Kolkata');
  onTestFinished(() => vi.unstubAllEnvs());
  await using app = await openLedger({ DATABASE_URL });
  const due = new Date('2027-02-03T04:05:06Z');
  await app.source.transaction((manager) => manager.insert(Entry, { label: 'Łukasz \\ 🙂', due }));
  await times(3, (n) => app.entries.insert({ label: `plain ${n}` }));
  await app.entries.update({ due }, { paid: true });

  expect(await seenFromOutside()).toHaveLength(4);
  const entries = await app.entries.find({ order: { id: 'ASC' } });
  expect(entries).toMatchObject([{ label: 'Łukasz \\ 🙂', due, paid: true }, {}, {}, {}]);
  expect(Math.abs(entries[0].createdAt - Date.now())).toBeLessThan(60_000);
  await expect(app.entries.save({ label: 'orphan', parent: { id: 99 } })).rejects.toThrow('does not exist');
}

/** Writes as the clerk, on more connections than the server allows. */
async function expectStoredOrUnavailable(url) {
  const adapter = await open(asUser(url, 'clerk'));

  const outcomes = await times(30, (n) =>
    adapter.insert(gadgetsTable, gadget(`${n}`)).then(
      () => 'stored',
      (error) => error.name,
    ),
  );
  expect(new Set(outcomes)).toEqual(new Set(['stored', 'DatabaseUnavailableError']));
  expect(await adapter.count(gadgetsTable)).toBe(outcomes.filter((outcome) => outcome === 'stored').length);
}

const MYSQL_FAMILY = {
  MariaDB: {
    start: startMariaDb,
    ownArgs: ['--max-statement-time=1', '--skip-character-set-client-handshake'],
    timedOut: 1969,
  },
  MySQL: { start: startMySql, ownArgs: ['--max-execution-time=1000'], timedOut: 3024 },
};

for (const [name, family] of Object.entries(MYSQL_FAMILY))
  describeWith([name], `${name} with unhelpful defaults`, () => mysqlSuite(family));

function mysqlSuite({ start, ownArgs, timedOut }) {
  const args = [
    '--autocommit=0',
    '--completion-type=CHAIN',
    '--sql-mode=NO_BACKSLASH_ESCAPES,ANSI_QUOTES',
    '--default-time-zone=-08:00',
    '--default-storage-engine=MyISAM',
    '--character-set-server=latin1',
    ...ownArgs,
  ];
  let server;
  beforeAll(async () => {
    server = await start({ args });
    await server.query('SET GLOBAL sql_safe_updates = 1, GLOBAL foreign_key_checks = 0, GLOBAL sql_select_limit = 2');
  });
  afterAll(() => server?.stop());

  test('answered writes are committed, and text, dates and foreign keys hold', async () => {
    const url = await server.createDatabase();
    await expectOrdinaryBehaviour(url, () => server.query('SELECT id FROM entries LIMIT 9', databaseName(url)));
  });

  async function whileAnotherMigrates(url) {
    const other = await mysql.createConnection(asUser(url, 'root'));
    onTestFinished(() => other.destroy());
    await other.query("SELECT GET_LOCK(MD5(CONCAT('migrations ', DATABASE())), 0)");
    const waiting = (seconds) =>
      eventually(async () => {
        const sql = `SELECT id FROM information_schema.processlist WHERE state = 'User lock' AND time >= ${seconds}`;
        const [{ id }] = await server.query(sql);
        return id;
      });
    return { other, waiting };
  }

  test("the start waits for another instance's migration for longer than a statement may take", async () => {
    const url = await server.createDatabase();
    const { other, waiting } = await whileAnotherMigrates(url);
    const opening = open(url);
    await waiting(2);

    expect(await server.query('SHOW TABLES', databaseName(url))).toEqual([]);
    other.destroy();
    expect(await (await opening).count(gadgetsTable)).toBe(0);
  });

  test('a wait that is cut short fails the start, and migrates nothing', async () => {
    const url = await server.createDatabase();
    const { waiting } = await whileAnotherMigrates(url);
    const outcome = open(url).catch((error) => error.message);
    await server.query(`KILL QUERY ${Number(await waiting(0))}`);

    expect(await outcome).toMatch(/cut short|interrupted/);
    expect(await server.query('SHOW TABLES', databaseName(url))).toEqual([]);
  });

  test('a user who may only read and write rows, on 3 connections, serves; beyond those it is unavailable', async () => {
    const url = await server.createDatabase();
    await (await openAdapter(url)).close();
    await server.query('CREATE USER clerk@localhost WITH MAX_USER_CONNECTIONS 3');
    await server.query(`GRANT SELECT, INSERT, UPDATE, DELETE ON ${databaseName(url)}.* TO clerk@localhost`);
    await expectStoredOrUnavailable(url);
  });

  test('a runner that gave up waiting for the pool gives back no connection that another has by then', async () => {
    await using app = await openLedger({ DATABASE_URL: await server.createDatabase() });
    const takeWholePool = () =>
      times(10, async () => {
        const runner = app.source.createQueryRunner();
        await runner.query('SELECT 1');
        return runner;
      });
    const first = await takeWholePool();
    const late = app.source.createQueryRunner();
    await expect(late.query('SELECT 1')).rejects.toThrow(DatabaseUnavailableError);
    for (const runner of first) await runner.release();

    const second = await takeWholePool();
    for (const [index, runner] of second.entries()) {
      await runner.startTransaction();
      await runner.manager.insert(Entry, { label: `not committed ${index}` });
    }
    await late.release();
    const reading = app.labels();
    for (const runner of second) await runner.query('SELECT 1');
    for (const runner of second) await runner.release();

    expect(await reading).toEqual([]);
  });

  test('a statement that takes too long is cancelled by the server, and the next one works', async () => {
    await using app = await openLedger({ DATABASE_URL: await server.createDatabase() });
    const error = await app.source.query('SELECT name FROM migrations WHERE SLEEP(9) = 0').catch((error) => error);

    expect(error).toBeInstanceOf(DatabaseUnavailableError);
    expect(error.stack).toContain(`caused by ${timedOut}`);
    expect(await app.labels()).toEqual([]);
  });
}

describeWith(['PostgreSQL'], 'PostgreSQL with unhelpful defaults', () => {
  const args = [
    '--DateStyle=German',
    '--TimeZone=America/Los_Angeles',
    '--default_transaction_isolation=serializable',
    '--synchronous_commit=off',
    '--lock_timeout=200',
  ];
  let server;
  beforeAll(async () => void (server = await startPostgres({ args })));
  afterAll(() => server?.stop());

  async function connect(url) {
    const client = new pg.Client(url);
    await client.connect();
    client.on('error', () => {});
    onTestFinished(() => client.end());
    return client;
  }

  /** Two starts wait for a third instance's lock, for longer than a request may. Only one of them migrates. */
  async function expectStartsToWait(url, direct, seconds) {
    const other = await connect(direct);
    await other.query("BEGIN; SELECT pg_advisory_xact_lock(hashtext('migrations'))");
    const opening = times(2, () => open(url));
    const sql = `SELECT pid FROM pg_stat_activity WHERE wait_event = 'advisory' AND now() - query_start > '${seconds} s'`;
    await eventually(async () => expect(await server.query(sql)).toHaveLength(2));
    await other.query('COMMIT');

    await opening;
    expect(await server.query('SELECT name FROM migrations', databaseName(direct))).toHaveLength(1);
  }

  test('answered writes are committed to the disk, and text, dates and foreign keys hold', async () => {
    const url = await server.createDatabase();
    await expectOrdinaryBehaviour(url, () => server.query('SELECT id FROM entries', databaseName(url)));
    await using app = await openLedger({ DATABASE_URL: url });
    expect(await app.source.query('SHOW synchronous_commit')).toEqual([{ synchronous_commit: 'on' }]);
  });

  test("the start waits for another instance's migration", async () => {
    const url = await server.createDatabase();
    await expectStartsToWait(url, url, 0.4);
  });

  test('a role that may only read and write rows, on 3 connections, serves; beyond those it is unavailable', async () => {
    const url = await server.createDatabase();
    await (await openAdapter(url)).close();
    await server.query(
      'CREATE ROLE clerk LOGIN CONNECTION LIMIT 3; GRANT SELECT ON migrations TO clerk; GRANT ALL ON gadgets, gadgets_id_seq TO clerk',
      databaseName(url),
    );
    await expectStoredOrUnavailable(url);
  });

  test('a schema that is named after the role and created later hides no data, and gets no new table', async () => {
    const DATABASE_URL = await server.createDatabase();
    await (await openAdapter(DATABASE_URL, (config) => config)).close();
    await server.query('CREATE SCHEMA postgres', databaseName(DATABASE_URL));
    await using app = await openLedger({ DATABASE_URL });

    expect(await app.labels()).toEqual([]);
    const tables = await server.query(
      "SELECT tablename FROM pg_tables WHERE schemaname = 'postgres'",
      databaseName(DATABASE_URL),
    );
    expect(tables).toEqual([]);
  });

  test('a database that cannot hold every name is refused, with its encoding', async () => {
    const url = (await server.createDatabase()).replace(/\w+$/, 'latin');
    await server.query("CREATE DATABASE latin ENCODING 'LATIN1' TEMPLATE template0");
    await expect(openAdapter(url)).rejects.toThrow('its encoding is LATIN1');
  });

  describeWith(['PgBouncer'], 'behind PgBouncer in transaction mode', () => {
    async function pooled(url, size) {
      const bouncer = await startServer({
        program: programs.PgBouncer,
        args(port, folder) {
          const ini = `[databases]\n* = host=127.0.0.1 port=${server.port} user=postgres
[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = any
pool_mode = transaction\ndefault_pool_size = ${size}\n`;
          writeFileSync(join(folder, 'pgbouncer.ini'), ini);
          return ['pgbouncer.ini'];
        },
      });
      onTestFinished(() => bouncer.stop());
      return url.replace(`:${server.port}/`, `:${bouncer.port}/`);
    }

    test('all works, and no setting of ours reaches another client of the same connection', async () => {
      const direct = await server.createDatabase();
      const url = await pooled(direct, 1);
      const settings =
        "SELECT name, setting FROM pg_settings WHERE name ~ 'timeout|TimeZone|DateStyle|search_path|synchronous_commit'";
      const before = (await (await connect(url)).query(settings)).rows;
      await expectOrdinaryBehaviour(url, () => server.query('SELECT id FROM entries', databaseName(direct)));

      expect((await (await connect(url)).query(settings)).rows).toEqual(before);
    });

    test("a start waits for another instance's migration, on connections that have served requests", async () => {
      const direct = await server.createDatabase();
      const url = await pooled(direct, 2);
      const serving = await open(url, (config) => ({ ...config, entities: [], migrations: [] }));
      await times(10, () => serving.insert(gadgetsTable, gadget('none')).catch(() => {}));
      await expectStartsToWait(url, direct, 2.7);
    });
  });
});
