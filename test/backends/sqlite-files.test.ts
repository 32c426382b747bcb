import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { UserModel } from 'plugboard';
import { createTestApp, gadgetsTable, withGadgets } from 'plugboard/testing';
import { expect, onTestFinished, test } from 'vitest';
import { json, susan } from '../support/requests.js';
import { scratchFolder } from '../support/scratch.js';
import { openAdapter } from './databases.js';

const SCHEMES = ['sqlite', 'sqlite3'];

test.for([SCHEMES, SCHEMES.toReversed()])('a file written through %s: opens through %s:', async ([first, second]) => {
  const path = join(scratchFolder(), 'users.db');
  const li = { fname: '李', lname: "O'Neil 🙂", email: 'Li@example.com' };
  {
    await using app = await createTestApp({ settings: { DATABASE_URL: `${first}:${path}` } });
    const users = app.container.get(UserModel);
    await users.insert(li);
    await users.delete((await users.insert(susan)).id);
  }

  await using app = await createTestApp({ settings: { DATABASE_URL: `${second}:${path}` } });
  const users = app.container.get(UserModel);
  expect((await users.fetchAll({ q: "o'neil" })).users).toEqual([{ id: 1, ...li, version: 1 }]);
  expect((await users.insert(susan)).id).toBe(3);
  await expect(users.insert({ ...li, email: 'li@example.com' })).rejects.toMatchObject({ name: 'DuplicateError' });
});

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

test.for(SCHEMES)('%s: answers a write with 503 while another process holds the lock, and reads on', async (scheme) => {
  const path = join(scratchFolder(), 'users.db');
  await using app = await createTestApp({ settings: { DATABASE_URL: `${scheme}:${path}` } });
  const holdLock = `const database = new (require('better-sqlite3'))(process.argv[1]).exec('BEGIN IMMEDIATE');
    process.stdin.resume().on('end', () => database.close());
    console.log('locked');`;
  const other = spawn(process.execPath, ['-e', holdLock, path]);
  onTestFinished(() => void other.kill());
  await once(other.stdout, 'data');

  expect((await app.fetch('/api/users', json('POST', susan))).status).toBe(503);
  expect(await (await app.fetch('/api/users')).json()).toEqual({ users: [], next: null });
  other.stdin.end();
  await once(other, 'exit');
  expect((await app.fetch('/api/users', json('POST', susan))).status).toBe(201);
});
