// A feature's own tables, made and changed by TypeORM's tools, with the constraints that their entities declare.
import { setImmediate } from 'node:timers/promises';
import {
  CheckViolationError,
  DatabaseAdapter,
  ForeignKeyViolationError,
  OrmConfig,
  ormConfig,
  Settings,
  TypeOrmAdapter,
  UniqueViolationError,
} from 'plugboard';
import { DataSource, EntitySchema, TableColumn } from 'typeorm';
import { expect, test } from 'vitest';
import { withActions } from '../support/actions.js';
import { describeDatabases, ormDatabases } from '../support/servers/databases.js';
import { createDefaultApp } from '../support/default-app.js';

const id = { type: Number, primary: true };
const Shop = new EntitySchema({
  name: 'Shop',
  tableName: 'shops',
  columns: { id, city: { type: String, nullable: true } },
});
const Item = new EntitySchema({
  name: 'Item',
  tableName: 'items',
  columns: { id, code: { type: String }, size: { type: String } },
  relations: {
    shop: { type: 'many-to-one', target: 'Shop', joinColumn: { name: 'shop', foreignKeyConstraintName: 'item_shop' } },
    owner: { type: 'many-to-one', target: 'Shop', joinColumn: { name: 'owner' }, onDelete: 'CASCADE' },
  },
  indices: [{ name: 'one_code_per_size', columns: ['code', 'size'], unique: true }],
});

const item = (id, more?) => ({ id, code: `code ${id}`, size: 'S', shop: { id: 1 }, ...more });
const actions = {
  unique: (source) => source.manager.insert(Item, [item(2, { code: 'secret' }), item(3, { code: 'secret' })]),
  check: (source) => source.query("INSERT INTO prices VALUES ('secret', -4711)"),
};

/** Shop 1 with item 1, in tables that `synchronize` has made. */
async function openShop(DATABASE_URL) {
  const withShop = (settings) => ({ ...ormConfig(settings), entities: [Shop, Item], migrations: [] });
  const app = await createDefaultApp({
    settings: { DATABASE_URL },
    rebind(container) {
      container.rebind(OrmConfig).toResolvedValue(withShop, [Settings]).inSingletonScope();
      container.rebind(DatabaseAdapter).to(TypeOrmAdapter).inSingletonScope();
      withActions(DataSource, actions)(container);
    },
  });
  const source = await app.container.getAsync(DataSource);
  await source.synchronize();
  await source.manager.insert(Shop, { id: 1 });
  await source.manager.insert(Item, item(1));
  return { ...app, source };
}

/** `insert` is one statement and `save` is a transaction, which on SQLite has a connection of its own. */
async function expectForeignKeysToHold({ manager }) {
  const orphan = item(9, { shop: { id: 99 } });
  await expect(manager.insert(Item, orphan)).rejects.toThrow(ForeignKeyViolationError);
  await expect(manager.save(Item, orphan)).rejects.toThrow(ForeignKeyViolationError);
}

const inMemory = {
  name: 'sqlite::memory:',
  needs: [],
  start: () => ({ createDatabase: () => 'sqlite::memory:', stop() {} }),
};

const uniqueIndexOn = (database) =>
  ({ PostgreSQL: 'one_code_per_size (code, size)', MySQL: 'items.one_code_per_size', MariaDB: 'one_code_per_size' })[
    database.split(' ').at(-1)
  ] ?? 'items.code, items.size';

describeDatabases([inMemory, ...ormDatabases], (createDatabase, database) => {
  test('synchronize(true) and dropDatabase() remove tables that refer to each other', async () => {
    await using app = await openShop(await createDatabase());
    await app.source.synchronize(true);
    expect(await app.source.manager.count(Item)).toBe(0);
    await expectForeignKeysToHold(app.source);

    await app.source.manager.insert(Shop, { id: 1 });
    await app.source.manager.insert(Item, item(1));
    await app.source.dropDatabase();
    await using runner = app.source.createQueryRunner();
    expect([await runner.hasTable('shops'), await runner.hasTable('items')]).toEqual([false, false]);
  });

  test.each([
    ['synchronize()', (source) => source.synchronize()],
    [
      'runMigrations()',
      (source) => {
        const city = { name: 'city', type: 'varchar', length: '80', isNullable: true };
        source.migrations.push({
          name: 'AddCity1797811400000',
          up: (runner) => runner.addColumn('shops', new TableColumn(city)),
        });
        return source.runMigrations();
      },
    ],
  ])('%s changes a table, and keeps the rows that refer to it', async (_, addCity) => {
    await using app = await openShop(await createDatabase());
    await app.source.manager.insert(Item, item(2, { owner: { id: 1 } }));
    await app.source.query('ALTER TABLE shops DROP COLUMN city');
    await addCity(app.source);

    expect(await app.source.manager.find(Shop)).toEqual([{ id: 1, city: null }]);
    expect(await app.source.manager.count(Item)).toBe(2);
    await expectForeignKeysToHold(app.source);
  });

  test('a violation names its constraint or its columns, in the error and in the answer, and never a value', async () => {
    await using app = await openShop(await createDatabase());
    await app.source.query(
      'CREATE TABLE prices (label text, cents integer, CONSTRAINT not_negative CHECK (cents >= 0))',
    );

    for (const { action, type, status, name } of [
      { action: 'unique', type: UniqueViolationError, status: 409, name: /one_code_per_size|items\.code, items\.size/ },
      { action: 'check', type: CheckViolationError, status: 422, name: /not_negative/ },
    ]) {
      const error = await actions[action](app.source).catch((error) => error);
      const answer = await (await app.fetch(`/api/do/${action}`)).json();
      expect(error).toBeInstanceOf(type);
      expect(error).toMatchObject({ message: expect.stringMatching(name), constraint: expect.stringMatching(name) });
      expect(answer).toMatchObject({ status, detail: expect.stringMatching(name) });
      expect(`${error.message} ${JSON.stringify(error)} ${answer.detail}`).not.toMatch(/secret|4711/);
    }
    const { constraint } = await app.source.manager.delete(Shop, 1).catch((error) => error);
    // SQLite does not say which foreign key it was.
    expect(constraint?.split(' ')[0]).toBe(app.source.options.type === 'better-sqlite3' ? undefined : 'item_shop');
  });

  test("a value that looks like a part of the database's message is not shown either", async () => {
    await using app = await openShop(await createDatabase());
    for (const code of [
      "' for key 'secret'",
      'secret)=(secret',
      `\nCHECK constraint failed: secret${'x'.repeat(200)}`,
    ]) {
      const error = await app.source.manager
        .insert(Item, [item(2, { code }), item(3, { code })])
        .catch((error) => error);
      expect(error).toBeInstanceOf(UniqueViolationError);
      expect(error.message).toBe(`Another row has that value. Constraint: ${uniqueIndexOn(database)}`);
    }
  });
});

describeDatabases([inMemory], (createDatabase) => {
  test('PRAGMA foreign_keys holds for transactions too', async () => {
    await using app = await openShop(await createDatabase());
    await app.source.query('PRAGMA foreign_keys = OFF');
    await app.source.manager.save(Item, item(2, { shop: { id: 99 } }));
    await app.source.query('PRAGMA foreign_keys = ON');

    expect(await app.source.manager.count(Item)).toBe(2);
    await expectForeignKeysToHold(app.source);
  });

  test('a migration that fails leaves foreign keys on', async () => {
    await using app = await openShop(await createDatabase());
    app.source.migrations.push({ name: 'Broken1797811400000', up: (runner) => runner.query('NONSENSE') });
    await expect(app.source.runMigrations({ transaction: 'each' })).rejects.toThrow('syntax error');
    await expectForeignKeysToHold(app.source);
  });

  test('while dropDatabase() waits for a transaction, foreign keys stay on for everyone else', async () => {
    await using app = await openShop(await createDatabase());
    await using runner = app.source.createQueryRunner();
    await runner.startTransaction();
    const dropping = app.source.dropDatabase();
    await setImmediate();

    expect(await app.source.query('PRAGMA foreign_keys')).toEqual([{ foreign_keys: 1 }]);
    await runner.commitTransaction();
    await dropping;
  });
});
