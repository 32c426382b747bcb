import { join } from 'node:path';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { migrations } from '../../support/demo-project.js';
import { databaseName, eventually } from '../../support/processes/plugboard-process.js';
import { describeWith } from '../../support/servers/programs.js';
import { scratchFolder } from '../../support/scratch.js';
import { sharedMariaDb, sharedMySql, sharedPostgres } from '../../support/servers/shared-servers.js';
import { startDirectory } from '../start-directory.js';

/** Starts one instance on each URL at once, and gives the names that each sees after each has added one. */
async function startTogether(...urls) {
  const servers = await Promise.all(urls.map((DATABASE_URL) => startDirectory({ DATABASE_URL })));
  for (const [index, server] of servers.entries()) await server.create(`user${index}`);
  return Promise.all(servers.map((server) => server.names()));
}

const BOTH = [
  ['user0', 'user1'],
  ['user0', 'user1'],
];

test.each([
  ['sqlite', 'sqlite'],
  ['sqlite3', 'sqlite3'],
  ['sqlite', 'sqlite3'],
])('%s and %s, started at once on a file that does not exist, both come up', async (...schemes) => {
  const file = join(scratchFolder(), 'data/users.db');

  expect(await startTogether(...schemes.map((scheme) => `${scheme}:${file}`))).toEqual(BOTH);
});

const MYSQL_FAMILY = {
  stall: async (url) => {
    const connection = await mysql.createConnection({ host: '127.0.0.1', port: new URL(url).port, user: 'root' });
    await connection.query('FLUSH TABLES WITH READ LOCK');
    return connection;
  },
  stalled: "SELECT id FROM information_schema.processlist WHERE state LIKE '%lock'",
};

// Two starts seldom meet in the few milliseconds of a migration, so a third session stalls both until they have.
const SERVERS = {
  PostgreSQL: {
    start: sharedPostgres,
    stall: async (url) => {
      const client = new pg.Client(url);
      await client.connect();
      await client.query('BEGIN; LOCK pg_class IN SHARE MODE');
      return client;
    },
    stalled: "SELECT pid FROM pg_stat_activity WHERE wait_event_type = 'Lock'",
  },
  MariaDB: { ...MYSQL_FAMILY, start: sharedMariaDb },
  MySQL: { ...MYSQL_FAMILY, start: sharedMySql },
};

for (const [name, { start, stall, stalled }] of Object.entries(SERVERS)) {
  describeWith([name], `On ${name}`, () => {
    let database;
    beforeAll(async () => void (database = await start()));
    afterAll(() => database?.stop());

    test('two instances that start at once on an empty database both come up, and migrate it once', async () => {
      const url = await database.createDatabase();
      const session = await stall(url);
      const names = startTogether(url, url);
      await eventually(async () => expect(await database.query(stalled)).toHaveLength(2));
      await session.end();

      expect(await names).toEqual(BOTH);
      expect(await database.query('SELECT name FROM migrations', databaseName(url))).toHaveLength(migrations.length);
    });
  });
}
