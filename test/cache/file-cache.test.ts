import { existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FileCache } from 'plugboard';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { describeWith } from '../support/servers/programs.js';
import { scratchFolder } from '../support/scratch.js';

let parent, folder, cache;

beforeEach(() => {
  parent = scratchFolder();
  folder = join(parent, 'var', 'data', 'cache');
  cache = new FileCache({ cacheDirectory: folder, cachePrefix: 'app' });
});
afterEach(() => vi.useRealTimers());

const files = () => readdirSync(folder).map((name) => join(folder, name));
const later = (seconds) => vi.setSystemTime(Date.now() + seconds * 1000);

test('no key or prefix leads out of the folder', async () => {
  const cache = new FileCache({ cacheDirectory: folder, cachePrefix: '../up' });
  const keys = ['../../x', '..\\x', join(parent, 'x'), 'http://a/b?c', '.', 'a\0b', 'k'.repeat(300)];
  for (const key of keys) await cache.set(key, 1);
  const found = readdirSync(parent, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  expect(found.map(({ parentPath }) => parentPath)).toEqual(keys.map(() => folder));
});

test.for(['', '{"value":"cut sho', '\0\0\0\0', 'null', '42', '{}', '{"value":1,"expiresAt":"soon"}'])(
  'a file that holds %j is a miss, and can be set again',
  async (text) => {
    await cache.set('key', 1);
    writeFileSync(files()[0], text);
    expect([await cache.get('key'), await cache.exists('key')]).toEqual([undefined, false]);
    await cache.set('key', 2);
    expect(await cache.get('key')).toBe(2);
  },
);

test('clear, sweep and getInfo pass over what else is in the folder', async () => {
  await cache.set('key', 'ours');
  const [own] = files();
  for (const name of ['notes.txt', 'app.json', 'app-1.json', 'empty.tmp']) writeFileSync(join(folder, name), '');
  mkdirSync(join(folder, 'photos'));
  await new FileCache({ cacheDirectory: folder, cachePrefix: 'other' }).set('key', 'theirs');
  const foreign = files().filter((path) => path !== own);

  await cache.sweep();
  expect(await cache.getInfo()).toEqual({ entries: 1, bytes: statSync(own).size });
  await cache.clear();
  expect(files()).toEqual(foreign);
});

test('reading makes no folder, and a folder that was removed is made again', async () => {
  await cache.clear();
  expect([await cache.get('key'), await cache.getInfo()]).toEqual([undefined, { entries: 0, bytes: 0 }]);
  expect(existsSync(folder)).toBe(false);
  await cache.set('key', 1);
  rmSync(folder, { recursive: true });
  await cache.set('key', 2);
  expect(await cache.get('key')).toBe(2);
});

test('a sweep removes expired and damaged files, and keeps the rest', async () => {
  await cache.set('damaged', 1);
  writeFileSync(files()[0], '{');
  await cache.set('expired', 1, 10);
  await cache.set('kept', 1, 3600);
  later(11);
  await cache.sweep();
  expect(files()).toHaveLength(1);
  expect(await cache.get('kept')).toBe(1);
});

test('a write starts a sweep once a minute has passed', async () => {
  await cache.set('expired', 1, 10);
  later(61);
  await cache.set('new', 1);
  await expect.poll(files, { timeout: 20_000 }).toHaveLength(1);
  expect(await cache.get('new')).toBe(1);
});

test('writes that race with clear and sweep all succeed, and leave no draft', async () => {
  const round = (index) =>
    Promise.all([cache.set('key', index), cache.clear(), cache.set('key', index), cache.sweep()]);
  for (let index = 0; index < 50; index++) await round(index);
  expect(files().filter((path) => path.endsWith('.tmp'))).toEqual([]);
});

test('a fault of the file system is a CacheError that names the key', async () => {
  writeFileSync(join(parent, 'var'), 'a file where a folder should be');
  await expect(cache.set('user:7', 1)).rejects.toMatchObject({
    name: 'CacheError',
    key: 'user:7',
    message: expect.stringContaining('Cannot set the cache key "user:7": '),
  });
});

describeWith(['POSIX signals'], 'on a system with file modes', () => {
  test('only its owner can read the folder and the files', async () => {
    await cache.set('key', 1);
    expect([folder, ...files()].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
  });
});
