import { MemoryAdapter, UniqueViolationError } from 'plugboard';
import { databaseAdapterContract } from 'plugboard/testing';
import { expect, test } from 'vitest';

const withRows = (change) => (sound) => ({ select: async (...query) => change(await sound.select(...query)) });

const withCriteria = (change) => (sound) => ({
  select: (table, where, limit) => sound.select(table, change(where ?? {}), limit),
  count: (table, where) => sound.count(table, change(where ?? {})),
});

function sharingRows(sound) {
  let rows;
  return { select: async (...query) => (rows ??= await sound.select(...query)) };
}

function reusingIds(sound) {
  return { insert: (table, values) => sound.insert(table, values).then(() => sound.count(table)) };
}

function oneWriteAtATime(sound) {
  let writing = false;
  return {
    async insert(table, values) {
      if (writing) throw new Error('cannot start a transaction within a transaction');
      writing = true;
      return sound.insert(table, values).finally(() => (writing = false));
    },
  };
}

function checkingBeforeInsert(sound) {
  return {
    async insert(table, values) {
      if (await sound.count(table, { code: values.code })) throw new UniqueViolationError('taken');
      const code = { ...table.columns.code, unique: false };
      return sound.insert({ ...table, columns: { ...table.columns, code } }, values);
    },
  };
}

function readingBeforeUpdate(sound) {
  return {
    async update(table, values, where) {
      const rows = await sound.select(table, where);
      for (const { id } of rows) await sound.update(table, values, { id });
      return rows.length;
    },
  };
}

function countingChangedRows(sound) {
  return {
    async update(table, values, where) {
      const same = await sound.count(table, { ...where, ...values });
      return (await sound.update(table, values, where)) - same;
    },
  };
}

const withoutUndefined = (where) => JSON.parse(JSON.stringify(where));
const wildcards = ({ code }) => ({ code: { containsAll: code.containsAll.flatMap((part) => part.split(/[_%]/)) } });
const threeBytes = (row) => ({ ...row, code: row.code.replace(/[\u{10000}-\u{10ffff}]/gu, '?') });

/** What is wrong, how the case that must catch it begins, and the methods that differ from a sound adapter. */
const flaws = [
  ['stores three bytes a character', 'text in any script', withRows((rows) => rows.map(threeBytes))],
  ['gives ids as text', 'text in any script', withRows((rows) => rows.map((row) => ({ ...row, id: `${row.id}` })))],
  ['hands out its own rows', 'changing an object', sharingRows],
  ['puts the newest row first', 'rows come by', withRows((rows) => rows.reverse())],
  ['ignores the limit', 'rows come by', (sound) => ({ select: (table, where) => sound.select(table, where) })],
  ['ignores trailing spaces', 'equality is exact', withCriteria((where) => ({ ...where, code: where.code.trim() }))],
  ['has wildcards', 'containsAll', withCriteria(wildcards)],
  ['counts only the rows that changed', 'update and delete', countingChangedRows],
  ['wraps ids at 32 bits', 'an id out of range', withCriteria(({ id }) => ({ id: Math.abs(id | 0) }))],
  ['uses an id again', 'an id is never', reusingIds],
  ['swallows a duplicate', 'a duplicate', (sound) => ({ insert: (...row) => sound.insert(...row).catch(() => 0) })],
  ['drops an undefined criterion', 'an undefined criterion', withCriteria(withoutUndefined)],
  [
    'takes no criteria for all rows',
    'an undefined criterion',
    (sound) => ({ delete: (table, where) => sound.delete(table, { id: { greaterThan: 0 }, ...where }) }),
  ],
  ['cannot overlap its writes', '50 writes', oneWriteAtATime],
  ['checks for a duplicate and then inserts', 'of several writers', checkingBeforeInsert],
  ['reads and then updates', 'of several writers', readingBeforeUpdate],
];

function broken(flaw) {
  const sound = new MemoryAdapter();
  const methods = ['select', 'count', 'insert', 'update', 'delete'].map((name) => [name, sound[name].bind(sound)]);
  return { ...Object.fromEntries(methods), ...flaw(sound) };
}

test.for(flaws)('an adapter that %s fails the case "%s…"', async ([, start, flaw]) => {
  const { run } = databaseAdapterContract(() => broken(flaw)).find(({ name }) => name.startsWith(start));
  await expect(run()).rejects.toThrow(/: expected .*, got |within a transaction/s);
});

test('the same adapter without a flaw passes every case', async () => {
  for (const { run } of databaseAdapterContract(() => broken(() => ({})))) await expect(run()).resolves.toBeUndefined();
});

test('every case has a broken adapter that it catches', () => {
  const names = databaseAdapterContract(() => new MemoryAdapter()).map(({ name }) => name);
  expect(names.filter((name) => !flaws.some(([, start]) => name.startsWith(start)))).toEqual([]);
});
