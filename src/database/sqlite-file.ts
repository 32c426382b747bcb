// What the two SQLite adapters do alike, so that a file written through either opens in the other.
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { QueryRunner } from 'typeorm';
import { retryOnCollision } from './driver-errors.js';
import { migrate } from './typeorm/migrate.js';
import type { Migration } from './orm-config.js';

const MIGRATION_WAIT_MS = 30_000;

/** SQLite would make the file readable by everyone. It gives its side files the same mode as this one. */
export async function createPrivateFile(path: string): Promise<void> {
  if (path === ':memory:') return;
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  // 'wx' never opens a file that exists: closing it again would release this process's SQLite locks on it.
  await writeFile(path, '', { flag: 'wx', mode: 0o600 }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EEXIST') throw error;
  });
}

export function prepareSqlite(runner: QueryRunner, migrations: Migration[], { durable = true } = {}): Promise<void> {
  return retryOnCollision(MIGRATION_WAIT_MS, async () => {
    await runner.query(`PRAGMA synchronous = ${durable ? 'FULL' : 'OFF'}`); // FULL: a write is on the disk before it is answered
    await runner.query('PRAGMA foreign_keys = OFF'); // or rebuilding a table would cascade deletes
    await migrate(runner, migrations);
    await runner.query('PRAGMA foreign_keys = ON');
    await runner.query('PRAGMA journal_mode = WAL'); // last, so that a database that is refused stays untouched
    await runner.query('SELECT 1 FROM migrations'); // makes SQLite open its write-ahead log now
  });
}
