import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DataSource } from 'typeorm';
import { afterEach, expect, test, vi } from 'vitest';
import { DatabaseAdapter, Sqlite3Adapter } from 'plugboard';
import { stub } from 'plugboard/testing';
import { withActions } from '../support/actions.js';
import { createDefaultApp } from '../support/default-app.js';
import { openLedger } from '../support/ledger.js';
import { scratchFolder } from '../support/scratch.js';

const feature = withActions(DataSource, { one: (source) => source.query('SELECT 1 AS one') });
const mockDatabase = (container) => container.rebind(DatabaseAdapter).toConstantValue(stub(DatabaseAdapter, {}));

afterEach(() => vi.unstubAllEnvs());

test('it is open and migrated in a test app, leaves no file behind, and closes with the app', async () => {
  const folder = scratchFolder();
  vi.stubEnv('TMPDIR', folder);
  const app = await openLedger();
  await app.entries.save({ label: 'a' });

  expect(await app.labels()).toEqual(['a']);
  expect(readdirSync(folder)).toEqual([]);
  await app.close();
  expect(app.source.isInitialized).toBe(false);
});

test('in memory with no temporary folder, statements work and a transaction is refused with the reason', async () => {
  vi.stubEnv('TMPDIR', join(scratchFolder(), 'absent'));
  await using app = await openLedger();
  await app.entries.insert({ label: 'alone' });

  await expect(app.entries.save({ label: 'in a transaction' })).rejects.toThrow('needs a temporary folder');
  expect(await app.labels()).toEqual(['alone']);
});

test('where the adapter is a mock, it opens only if a feature asks for it', async () => {
  const file = join(scratchFolder(), 'data.db');
  const settings = { DATABASE_URL: `sqlite:${file}` };
  await (await createDefaultApp({ settings, rebind: mockDatabase })).close();
  expect(existsSync(file)).toBe(false);

  await using app = await createDefaultApp({
    settings,
    rebind: (container) => [mockDatabase(container), feature(container)],
  });
  const response = await app.fetch('/api/do/one');
  expect(await response.json()).toEqual({ result: [{ one: 1 }] });
  expect(response.headers.get('server-timing')).toContain('desc="DataSource x1"');
});

test('it can be mocked itself', async () => {
  const source = stub(DataSource, { query: async () => 'mocked' });
  await using app = await createDefaultApp({
    rebind: (container) => [container.rebind(DataSource).toConstantValue(source), feature(container)],
  });
  expect(await (await app.fetch('/api/do/one')).json()).toEqual({ result: 'mocked' });
});

test.each([
  ['memory:', 'DATABASE_URL is memory:'],
  ['sqlite3::memory:', 'DATABASE_URL is sqlite3:'],
  ['./test/fixtures/empty-adapter.js', 'DATABASE_URL is a module'],
])('with DATABASE_URL=%s, a feature that asks for it stops the start with the reason', async (DATABASE_URL, reason) => {
  await (await createDefaultApp({ settings: { DATABASE_URL } })).close();
  await expect(createDefaultApp({ settings: { DATABASE_URL }, rebind: feature })).rejects.toThrow(reason);
});

test('it is refused beside Sqlite3Adapter, whose locks it would defeat', async () => {
  const rebind = (container) => [container.rebind(DatabaseAdapter).to(Sqlite3Adapter), feature(container)];
  await expect(createDefaultApp({ rebind })).rejects.toThrow('cannot share a file with Sqlite3Adapter');
});

test('a transaction in SQL works on a query runner, and is refused where it would not hold', async () => {
  await using app = await openLedger();
  await expect(app.source.query('BEGIN')).rejects.toThrow('Use transaction() or a query runner');
  await expect(app.entries.query('begin immediate;')).rejects.toThrow('Use transaction() or a query runner');

  await using runner = app.source.createQueryRunner();
  await runner.manager.query('BEGIN');
  await runner.manager.query("INSERT INTO entries (label) VALUES ('undone')");
  await runner.manager.query('ROLLBACK');
  expect(await app.labels()).toEqual([]);
});
