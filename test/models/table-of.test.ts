// Entities as TypeORM's users write them, behind a DatabaseAdapter.
import {
  Column,
  CreateDateColumn,
  DeleteDateColumn,
  Entity,
  Index,
  PrimaryGeneratedColumn,
  Unique,
  VirtualColumn,
} from 'typeorm';
import { expect, onTestFinished, test } from 'vitest';
import { dialectOf, MemoryAdapter, tableOf } from 'plugboard';
import { describeDatabases, openAdapter, ormDatabases, sqlDatabases } from '../support/servers/databases.js';

class Stamped {
  @PrimaryGeneratedColumn() id;
  @CreateDateColumn() createdAt;
  @DeleteDateColumn({ name: 'deleted_at' }) deletedAt;
  @Column('varchar') status; // its default is in the migration alone
  @Column('varchar', { nullable: true, unique: true }) remark;
  @Column('integer') weight;
  @Column('text', { select: false, nullable: true }) secret;
  @VirtualColumn('integer', { query: () => 'SELECT 1' }) rank;
}

@Entity('notes')
class Note extends Stamped {
  @Column('text') text;
}

class CreateNotes1797811400000 {
  async up(runner) {
    const { id, createdAt, date, quote } = await dialectOf(runner);
    await runner.query(
      `CREATE TABLE notes (id ${id}, ${quote('createdAt')} ${createdAt}, deleted_at ${date},
        status varchar(255) NOT NULL DEFAULT 'open', remark varchar(255) UNIQUE, weight integer NOT NULL, text text NOT NULL)`,
    );
    await runner.query(`INSERT INTO notes (weight, text, deleted_at) VALUES (1, 'gone', '2026-01-01 00:00:00')`);
  }
}

const withNotes = (config) => ({ ...config, entities: [Note], migrations: [CreateNotes1797811400000] });

async function open(url) {
  const adapter = await openAdapter(url, withNotes);
  onTestFinished(() => adapter.close());
  return adapter;
}

test('tableOf takes the integer and text columns of base classes, and leaves out their others', () => {
  class Flagged extends Note {
    @Column('boolean') status;
  }
  @Entity('memos')
  class Memo extends Flagged {
    @Column({ type: Number, unique: true }) remark;
  }

  expect(Object.keys(tableOf(Note).columns)).toEqual(['id', 'status', 'remark', 'weight', 'text']);
  expect(tableOf(Note).columns.remark).toEqual({ type: 'text', nullable: true, unique: true, optional: true });
  expect(tableOf(Memo).columns).toEqual({
    id: { type: 'integer', nullable: false, unique: false, optional: true },
    remark: { type: 'integer', nullable: false, unique: true },
    weight: { type: 'integer', nullable: false, unique: false, optional: true },
    text: { type: 'text', nullable: false, unique: false, optional: true },
  });
});

test.for([
  ['another type', { type: 'boolean' }],
  ['another name', { type: 'text', name: 'is_done' }],
])("tableOf refuses a column of the entity's own that has %s", ([, options]) => {
  @Entity('tasks')
  class Task extends Stamped {
    @Column(options) done;
  }
  expect(() => tableOf(Task)).toThrow(/^Task.done must be .* inject DataSource/);
});

test('MemoryAdapter takes a column that was left out for null', async () => {
  const adapter = new MemoryAdapter();
  for (const text of ['one', 'two']) await adapter.insert(tableOf(Note), { weight: 1, text });
  expect(await adapter.count(tableOf(Note), { remark: null })).toBe(2);
});

const unique = { unique: true };
const onA = (decorator) => (Class) => decorator(Class.prototype, 'a');

test.for([
  ['@Unique on a property', onA(Unique()), 'a'],
  ['@Unique on the class', Unique(['a']), 'a'],
  ['@Unique with a function', Unique((row) => [row.a]), 'a'],
  ['a unique @Index on a property', onA(Index('named', unique)), 'a'],
  ['a unique @Index with an order', Index(() => ({ a: 1 }), unique), 'a'],
  ['@Unique on a base class', (Class) => Unique(['a'])(Object.getPrototypeOf(Class)), 'a'],
  ['@Unique on two columns', Unique(['a', 'b']), 'a, b'],
  ['a unique @Index on two columns', Index(['a', 'b'], unique), 'a, b'],
  ['a plain @Index', onA(Index()), ''],
  ['a unique @Index for other rows', Index(['a'], { unique: true, where: 'b > 9' }), ''],
])('with %s, tableOf says what is unique, and MemoryAdapter refuses what SQLite does', async ([, declare, columns]) => {
  class Base {
    @PrimaryGeneratedColumn() id;
    @Column('text', { nullable: true }) a;
  }
  @Entity('pairs')
  class Pair extends Base {
    @Column('integer') b;
  }
  declare(Pair);
  const table = tableOf(Pair);
  async function outcomesOn(url) {
    const adapter = await openAdapter(url, (config) => ({
      ...config,
      entities: [Pair],
      migrations: [],
      synchronize: true,
    }));
    onTestFinished(() => adapter.close?.());
    const outcomes = [];
    const record = async (write) => outcomes.push(await write.then(() => 'stored', String));
    for (const a of ['x', 'x', 'y', null, null]) await record(adapter.insert(table, { a, b: 1 }));
    await record(adapter.insert(table, { a: 'x', b: 2 }));
    await record(adapter.update(table, { a: 'x' }, { a: 'y' }));
    await record(adapter.update(table, { b: 3 }, { b: { greaterThan: 0 } })); // the changed rows may clash with each other
    return outcomes;
  }

  expect(table.columns.a.unique).toBe(columns === 'a');
  expect(table.uniqueTogether?.[0].join(', ')).toBe(columns === 'a, b' ? columns : undefined);
  expect(await outcomesOn('memory:')).toEqual(await outcomesOn('sqlite::memory:'));
});

describeDatabases(sqlDatabases, (createDatabase) => {
  test('an insert may leave an inherited column to the database, but none of the entity’s own', async () => {
    const adapter = await open(await createDatabase());
    const notes = tableOf(Note);

    await adapter.insert(notes, { weight: 2, text: 'plain' });
    await adapter.insert(notes, { weight: 2, text: 'full', status: 'done', remark: 'late' });
    expect(await adapter.select(notes, { weight: 2 })).toEqual([
      { id: 2, weight: 2, text: 'plain', status: 'open', remark: null },
      { id: 3, weight: 2, text: 'full', status: 'done', remark: 'late' },
    ]);
    await expect(adapter.insert(notes, { text: 'light' })).rejects.toThrow(/refused a query.*weight/);
    await expect(adapter.insert(notes, { weight: 2 })).rejects.toThrow('needs a value for notes.text');
  });

  test('an insert works on an entity that is not listed', async () => {
    const adapter = await openAdapter(await createDatabase(), (config) => ({ ...withNotes(config), entities: [] }));
    onTestFinished(() => adapter.close());
    expect(await adapter.insert(tableOf(Note), { weight: 2, text: 'logged' })).toBe(2);
  });
});

describeDatabases(ormDatabases, (createDatabase) => {
  test('a soft-deleted row is neither read nor counted, and can still be deleted for good', async () => {
    const adapter = await open(await createDatabase());
    const notes = tableOf(Note);
    const id = await adapter.insert(notes, { weight: 1, text: 'kept' });

    expect(await adapter.select(notes, {}, 1)).toMatchObject([{ id }]);
    expect(await adapter.select(notes, { text: 'gone' })).toEqual([]);
    expect([await adapter.count(notes), await adapter.count(notes, { weight: 1 })]).toEqual([1, 1]);
    expect(await adapter.delete(notes, { text: 'gone' })).toBe(1);
  });
});
