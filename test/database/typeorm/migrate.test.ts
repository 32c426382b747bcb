import { join } from 'node:path';
import { dialectOf, ormConfig, parseSettings, tableOf } from 'plugboard';
import { gadgetsTable, withGadgets } from 'plugboard/testing';
import { Column, DataSource, Entity, PrimaryGeneratedColumn, TableIndex } from 'typeorm';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../support/scratch.js';
import { describeDatabases, openAdapter, ormDatabases, sqlDatabases } from '../../support/servers/databases.js';

@Entity('gadgets')
class TitledGadget {
  @PrimaryGeneratedColumn({ type: 'integer' }) id;
  @Column('varchar', { length: 255, unique: true }) code;
  @Column('varchar', { length: 20, nullable: true }) title;
  @Column('integer') weight;
}

/** `label text` becomes `title varchar(20)`, in steps that every database takes. */
class LabelToTitle1797811200002 {
  async up(runner) {
    const { quote } = await dialectOf(runner);
    await runner.query(`ALTER TABLE gadgets ADD COLUMN ${quote('title')} varchar(20)`);
    await runner.query('UPDATE gadgets SET title = label');
    await runner.query('ALTER TABLE gadgets DROP COLUMN label');
  }
}

function nextRelease(config) {
  const { migrations } = withGadgets(config);
  return { ...config, entities: [TitledGadget], migrations: [...migrations, LabelToTitle1797811200002] };
}

const plus = (Migration) => (config) => ({
  ...withGadgets(config),
  migrations: [...withGadgets(config).migrations, Migration],
});

const rawSource = (url) => new DataSource(ormConfig(parseSettings({ DATABASE_URL: url }))).initialize();

class Rebuild1797811200002 {
  async up(runner) {
    await runner.query(
      'CREATE TABLE copy (id integer PRIMARY KEY AUTOINCREMENT, code text, label text, weight integer)',
    );
    await runner.query('INSERT INTO copy SELECT * FROM gadgets');
    await runner.query('DROP TABLE gadgets');
    await runner.query('ALTER TABLE copy RENAME TO gadgets');
  }
}

test.each([
  ['sqlite', 1],
  ['sqlite', 0],
  ['sqlite3', 1],
])('%s: a migration that rebuilds a table with %i of 2 rows left gives out no id again', async (scheme, left) => {
  const url = `${scheme}:${join(scratchFolder(), 'data.db')}`;
  const before = await openAdapter(url);
  for (const code of ['a', 'b']) await before.insert(gadgetsTable, { code, label: null, weight: 1 });
  await before.delete(gadgetsTable, { id: { greaterThan: left } });
  await before.close();

  const after = await openAdapter(url, plus(Rebuild1797811200002));
  onTestFinished(() => after.close());
  expect(await after.insert(gadgetsTable, { code: 'c', label: null, weight: 1 })).toBe(3);
});

describeDatabases(ormDatabases, (createDatabase) => {
  test("a migration can use TypeORM's own tools, and what it saved is undone if it then fails", async () => {
    const url = await createDatabase();
    const seed = (fails) =>
      class Seed1797811200002 {
        async up(runner) {
          await runner.manager.save(gadgetsTable.entity, { code: `${fails}`, label: null, weight: 1 });
          if (fails) throw new TypeError('a slip');
          await runner.createIndex('gadgets', new TableIndex({ name: 'by_weight', columnNames: ['weight'] }));
        }
      };
    await expect(openAdapter(url, plus(seed(true)))).rejects.toMatchObject({ cause: { message: 'a slip' } });
    const adapter = await openAdapter(url, plus(seed(false)));
    onTestFinished(() => adapter.close());

    // MySQL cannot undo a migration.
    expect(await adapter.count(gadgetsTable)).toBe(url.startsWith('mysql') ? 2 : 1);
  });
});

describeDatabases(sqlDatabases, (createDatabase) => {
  test('a migration that renames and narrows a column keeps the data, and runs once', async () => {
    const url = await createDatabase();
    const before = await openAdapter(url);
    await before.insert(gadgetsTable, { code: 'a', label: "🙂 李 O'Neil", weight: 1 });
    await before.insert(gadgetsTable, { code: 'b', label: null, weight: 2 });
    await before.close();

    await (await openAdapter(url, nextRelease)).close();
    const after = await openAdapter(url, nextRelease);
    onTestFinished(() => after.close());
    expect(await after.select(tableOf(TitledGadget))).toEqual([
      { id: 1, code: 'a', title: "🙂 李 O'Neil", weight: 1 },
      { id: 2, code: 'b', title: null, weight: 2 },
    ]);
  });

  test('an entity that changed without a migration leaves the table alone', async () => {
    const url = await createDatabase();
    const before = await openAdapter(url);
    await before.insert(gadgetsTable, { code: 'a', label: 'kept', weight: 1 });
    await before.close();

    await (await openAdapter(url, (config) => ({ ...withGadgets(config), entities: [TitledGadget] }))).close();
    const after = await openAdapter(url);
    onTestFinished(() => after.close());
    expect(await after.select(gadgetsTable)).toEqual([{ id: 1, code: 'a', label: 'kept', weight: 1 }]);
    expect(ormConfig(parseSettings({ DATABASE_URL: url })).synchronize).toBe(false);
  });

  test('a migration that fails is named, with the database', async () => {
    class Foreign1797811200002 {
      up = (runner) => runner.query('ALTER TABLE gadgets DO SOMETHING ELSE');
    }
    await expect(openAdapter(await createDatabase(), plus(Foreign1797811200002))).rejects.toThrow(
      /the migration Foreign1797811200002 failed on (SQLite|PostgreSQL|MySQL or MariaDB): .*syntax/,
    );
  });

  test.each([
    ['other columns', ['CREATE TABLE other (id integer, migration text, batch integer)']],
    [
      'other migrations',
      ['CREATE TABLE other (timestamp bigint, name text)', "INSERT INTO other VALUES (1, 'Theirs1')"],
    ],
  ])("another application's migrations table, with %s, is refused as that", async (_, statements) => {
    class TakeOver1797811200002 {
      async up(runner) {
        for (const sql of statements) await runner.query(sql);
      }
    }
    const url = await createDatabase();
    await (await openAdapter(url, plus(TakeOver1797811200002))).close();
    const source = await rawSource(url);
    await source.query('DROP TABLE migrations');
    await source.query('ALTER TABLE other RENAME TO migrations');
    await source.destroy();

    await expect(openAdapter(url)).rejects.toThrow('its table "migrations" is another application\'s');
  });

  test('the release before a migration refuses the database after it', async () => {
    const url = await createDatabase();
    await (await openAdapter(url, nextRelease)).close();
    await expect(openAdapter(url)).rejects.toThrow(/a newer release wrote it.*LabelToTitle/);
  });
});
