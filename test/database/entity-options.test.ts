// Where an adapter differs from a repository: what it refuses, and what it does on purpose.
import {
  BeforeInsert,
  ChildEntity,
  Column,
  Entity,
  EventSubscriber,
  PrimaryGeneratedColumn,
  TableInheritance,
  VirtualColumn,
} from 'typeorm';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { clausesOf, newRowOf, tableOf } from 'plugboard';
import { findWrongRows } from '../fixtures/find-wrong-rows.js';
import { openAdapter } from '../support/servers/databases.js';

const sealed = { to: (text) => `sealed:${text}`, from: (stored) => stored.slice(7) };

class CreateNotes1797811400000 {
  up = (runner) => runner.query('CREATE TABLE notes (id integer PRIMARY KEY AUTOINCREMENT, secret text, kind text)');
}

class Base {
  @PrimaryGeneratedColumn() id;
}

function notesWith(column) {
  class Note extends Base {}
  column(Note.prototype, 'secret');
  Entity('notes')(Note);
  return tableOf(Note);
}

async function open(url, entities, more) {
  const schema = { entities, migrations: [CreateNotes1797811400000], ...more };
  const adapter = await openAdapter(url, (config) => ({ ...config, ...schema }));
  onTestFinished(() => adapter.close?.());
  return adapter;
}

describe.for(['sqlite::memory:', 'sqlite3::memory:', 'memory:'])('%s', (url) => {
  test('containsAll is refused on text that is stored in another form', async () => {
    const notes = notesWith(Column('text', { transformer: sealed }));
    const adapter = await open(url, [notes.entity]);
    await expect(adapter.select(notes, { secret: { containsAll: ['a'] } })).rejects.toThrow(
      'containsAll cannot search notes.secret: its transformer',
    );
    expect(await adapter.count(notes, { secret: { containsAll: [''] } })).toBe(0);
  });

  test('a transformer lets no undefined value, undefined criterion or function through', async () => {
    const notes = notesWith(Column('text', { transformer: sealed }));
    const adapter = await open(url, [notes.entity]);
    const id = await adapter.insert(notes, { secret: 'kept' });

    for (const secret of [undefined, () => "'SQL'"])
      await expect(adapter.update(notes, { secret }, { id })).rejects.toThrow('notes.secret must be');
    await expect(adapter.delete(notes, { secret: undefined })).rejects.toThrow('is undefined');
    expect(await adapter.select(notes)).toEqual([{ id, secret: 'kept' }]);
  });

  test('what a transformer gives must fit the column', async () => {
    const notes = notesWith(Column('integer', { transformer: { to: (euros) => euros * 100, from: Number } }));
    const adapter = await open(url, [notes.entity]);
    await expect(adapter.insert(notes, { secret: 19.99 })).rejects.toThrow('notes.secret must be a 32-bit integer');
    expect(await adapter.count(notes)).toBe(0);
  });

  test('an update of nothing but a fixed column is refused', async () => {
    const notes = notesWith(Column('text', { update: false }));
    const adapter = await open(url, [notes.entity]);
    await expect(adapter.update(notes, { secret: 'a' }, { id: 1 })).rejects.toThrow('notes.secret has update: false');
  });

  test("an entity's own column with select: false is read", async () => {
    const notes = notesWith(Column('text', { select: false }));
    const adapter = await open(url, [notes.entity]);
    await adapter.insert(notes, { secret: 'a' });
    expect(await adapter.select(notes)).toEqual([{ id: 1, secret: 'a' }]);
  });

  test('a listener is not called', async () => {
    const notes = notesWith(Column('text'));
    const hash = (notes.entity.prototype.hash = vi.fn());
    BeforeInsert()(notes.entity.prototype, 'hash');
    const adapter = await open(url, [notes.entity]);

    await adapter.insert(notes, { secret: 'a' });
    expect(hash).not.toHaveBeenCalled();
  });
});

test.for(['sqlite3::memory:', 'memory:'])('%s refuses a virtual column and a child entity', async (url) => {
  const virtual = notesWith(VirtualColumn('text', { query: () => 'SELECT 1' }));
  const { entity: Parent } = notesWith(Column('text'));
  TableInheritance({ column: { type: 'text', name: 'kind' } })(Parent);
  @ChildEntity()
  class Child extends Parent {}
  const adapter = await open(url, []);

  await expect(adapter.select(virtual)).rejects.toThrow('has the @VirtualColumn secret, which only TypeOrmAdapter');
  await expect(adapter.delete(tableOf(Child), { id: 1 })).rejects.toThrow('Child is a @ChildEntity');
});

test.for([
  ['sqlite::memory:', ['afterUpdate', 'afterRemove']],
  ['sqlite3::memory:', []],
])('%s calls only the hooks of a subscriber that need no entity object', async ([url, expected]) => {
  const called = [];
  @EventSubscriber()
  class Audit {
    afterInsert = () => void called.push('afterInsert');
    afterLoad = () => void called.push('afterLoad');
    afterUpdate = () => void called.push('afterUpdate');
    afterRemove = () => void called.push('afterRemove');
  }
  const notes = notesWith(Column('text'));
  const adapter = await open(url, [notes.entity], { subscribers: [Audit] });

  const id = await adapter.insert(notes, { secret: 'a' });
  await adapter.select(notes);
  await adapter.update(notes, { secret: 'b' }, { id });
  await adapter.delete(notes, { id });
  expect(called).toEqual(expected);
});

test("TypeOrmAdapter reads past TypeORM's cache of results", async () => {
  const stale = { connect() {}, disconnect() {}, synchronize() {}, isExpired: () => false };
  const provider = () => ({ ...stale, getFromCache: () => ({ result: '[]' }) });
  const notes = notesWith(Column('text'));
  const adapter = await open('sqlite::memory:', [notes.entity], { cache: { alwaysEnabled: true, provider } });

  await adapter.insert(notes, { secret: 'a' });
  expect([await adapter.select(notes), await adapter.count(notes)]).toEqual([[{ id: 1, secret: 'a' }], 1]);
});

test('an insert applies the transformer of an entity that is not listed', async () => {
  const sent = [];
  const logger = { logQuery: (_, parameters) => sent.push(parameters), log() {} };
  const adapter = await open('sqlite::memory:', [], { logger });
  await adapter.insert(notesWith(Column('text', { transformer: sealed })), { secret: 'a' });
  expect(sent.at(-1)).toEqual(['sealed:a']);
});

test("the checks for a user's adapter pass values on unchanged", () => {
  const notes = notesWith(Column('text', { transformer: sealed, update: false }));

  expect(newRowOf(notes, { secret: 'a' })).toEqual({ secret: 'a' });
  expect(clausesOf(notes, { secret: 'a' })).toEqual([{ column: 'secret', operator: 'equals', value: 'a' }]);
});

test("the manual's script finds the rows that an earlier release stored wrongly", async () => {
  const rows = ['inserted', 'sealed:updated once', 'sealed:sealed:read and saved again'];
  const source = { query: async () => rows.map((secret, index) => ({ id: index + 1, secret })) };
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());

  await findWrongRows(source, sealed);
  expect(log.mock.calls).toEqual([
    [1, 'not transformed'],
    [3, 'transformed again'],
  ]);
});
