import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gadgetsTable, withGadgets } from 'plugboard/testing';
import { expect, onTestFinished, test } from 'vitest';
import { openAdapter } from '../support/servers/databases.js';
import { scratchFolder } from '../support/scratch.js';

const SCHEMES = ['sqlite', 'sqlite3'];

test.for(SCHEMES)('%s: keeps a write-ahead log and syncs each commit', async (scheme) => {
  // `synchronous` belongs to a connection, and a migration is the one thing that is handed the adapter's own.
  let connection;
  class KeepConnection1797811200002 {
    async up(runner) {
      connection = runner;
    }
  }
  const path = join(scratchFolder(), 'gadgets.db');
  await (await openAdapter(`${scheme}:${path}`)).close();
  expect(readFileSync(path)[18]).toBe(2); // the header's mark of WAL

  const adapter = await openAdapter(`${scheme}:${path}`, (config) => ({
    ...withGadgets(config),
    migrations: [...withGadgets(config).migrations, KeepConnection1797811200002],
  }));
  onTestFinished(() => adapter.close());
  await adapter.insert(gadgetsTable, { code: 'a', label: null, weight: 1 });
  expect(await connection.query('PRAGMA journal_mode')).toEqual([{ journal_mode: 'wal' }]);
  expect(await connection.query('PRAGMA synchronous')).toEqual([{ synchronous: 2 }]); // FULL
});
