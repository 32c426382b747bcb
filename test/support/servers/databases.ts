import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MemoryAdapter, ormConfig, parseSettings, Sqlite3Adapter, TypeOrmAdapter } from 'plugboard';
import { withGadgets } from 'plugboard/testing';
import { afterAll, beforeAll } from 'vitest';
import { describeWith } from './programs.js';
import { startMySql } from './servers.js';
import { sharedMariaDb, sharedMySql, sharedPostgres } from './shared-servers.js';

/** Takes the place of a server, for a database that is a file. */
function inFolder(scheme) {
  const folder = mkdtempSync(join(tmpdir(), 'plugboard-'));
  return {
    createDatabase: () => `${scheme}:${join(folder, randomUUID())}.db`,
    stop: () => rmSync(folder, { recursive: true, force: true }),
  };
}

export const serverDatabases = [
  { name: 'TypeOrmAdapter on PostgreSQL', needs: ['PostgreSQL'], start: sharedPostgres },
  { name: 'TypeOrmAdapter on MariaDB', needs: ['MariaDB'], start: sharedMariaDb },
  { name: 'TypeOrmAdapter on MySQL', needs: ['MySQL'], start: sharedMySql },
];

export const sqlDatabases = [
  { name: 'TypeOrmAdapter on SQLite', needs: [], start: () => inFolder('sqlite') },
  { name: 'Sqlite3Adapter', needs: [], start: () => inFolder('sqlite3') },
  ...serverDatabases,
];

/** Only the contract and the faults are tried over TLS as well. */
export const mySqlOverTls = {
  name: 'TypeOrmAdapter on MySQL over TLS',
  needs: ['MySQL'],
  start: () => startMySql({ tls: true }),
};

/** Where a feature can have a DataSource. */
export const ormDatabases = sqlDatabases.filter(({ name }) => name !== 'Sqlite3Adapter');

export const allDatabases = [
  { name: 'MemoryAdapter', needs: [], start: () => ({ createDatabase: () => 'memory:', stop() {} }) },
  ...sqlDatabases,
];

/**
 * Runs `suite` on each database. It is given a function that makes an empty one and gives its URL, the name, and a
 * function that sends SQL to the server as its administrator.
 */
export function describeDatabases(databases, suite) {
  for (const { name, needs, start } of databases) {
    describeWith(needs, name, () => {
      let server;
      beforeAll(async () => void (server = await start()));
      afterAll(() => server?.stop());
      suite(
        async () => server.createDatabase(),
        name,
        (sql, database?) => server.query(sql, database),
      );
    });
  }
}

/** Opens the adapter that `url` chooses. `schema` puts entities and migrations into its configuration. */
export async function openAdapter(url, schema = withGadgets) {
  if (url === 'memory:') return new MemoryAdapter();
  const Adapter = url.startsWith('sqlite3:') ? Sqlite3Adapter : TypeOrmAdapter;
  const adapter = new Adapter(schema(ormConfig(parseSettings({ DATABASE_URL: url }))));
  await adapter.open();
  return adapter;
}
