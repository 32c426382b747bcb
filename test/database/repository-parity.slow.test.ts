// The same operations go through an adapter and through a TypeORM repository, each on a table of its own. The answers
// must be equal, and so must what is stored.
import { promisify } from 'node:util';
import sqlite3 from 'sqlite3';
import {
  ChildEntity,
  Column,
  CreateDateColumn,
  DataSource,
  DefaultNamingStrategy,
  DeleteDateColumn,
  Entity,
  EventSubscriber,
  Generated,
  IsNull,
  JoinColumn,
  Like,
  ManyToOne,
  MoreThan,
  PrimaryGeneratedColumn,
  TableInheritance,
  UpdateDateColumn,
  VersionColumn,
  VirtualColumn,
} from 'typeorm';
import { expect, onTestFinished, test } from 'vitest';
import { ormConfig, parseSettings, tableOf } from 'plugboard';
import { allDatabases, describeDatabases, openAdapter } from '../support/servers/databases.js';

const maybe = (convert) => (value) => (value === null || value === undefined ? value : convert(value));
const transformer = (to, from) => ({ to: maybe(to), from: maybe(from) });
const sealed = transformer(btoa, atob);
const json = transformer(JSON.stringify, JSON.parse);
const cents = transformer(
  (euros) => Math.round(euros * 100),
  (stored) => stored / 100,
);

class SnakeCase extends DefaultNamingStrategy {
  columnName = (property, name) => name ?? property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  tableName = (_, name) => `${name}_table`;
}

const logAsJson = (_, parameters) => void JSON.stringify(parameters);
const jsonLogger = { logQuery: logAsJson, logQueryError() {}, logSchemaBuild() {}, log() {} };

@EventSubscriber()
class Shout {
  beforeUpdate({ entity }) {
    entity.title &&= entity.title.toUpperCase();
  }
}

const text = (options) => Column('varchar', { length: 100, ...options });
const integer = (options) => Column('integer', options);
const field = (...decorators) => ({ own: { someField: decorators } });
const inherited = (...decorators) => ({ base: { someField: decorators } });
const twoTexts = ['one', 'two'];

class Address {
  @text({ default: 'Oslo' }) title;
}

/**
 * `own` and `base` are the decorators of an entity and of its base class. `values` are two values for `someField`; with
 * none it is left out. `find` are more criteria for it, each as a pair: the adapter's, and a function that makes the
 * repository's. TypeORM changes an operator when it uses it. `except` names the adapters that differ on purpose.
 */
const CASES = {
  'no options': { ...field(text()), values: twoTexts, find: [[{ containsAll: ['w'] }, () => Like('%w%')]] },
  'a transformer': { ...field(text({ transformer: sealed })), values: twoTexts },
  'an inherited transformer': { ...inherited(text({ transformer: sealed })), values: twoTexts },
  'two transformers, from an object': { ...field(text({ transformer: [json, sealed] })), values: [['a'], ['b', 1]] },
  'a transformer from a fraction': {
    ...field(integer({ transformer: cents })),
    values: [19.99, 0.5],
    find: [[{ greaterThan: 1.5 }, () => MoreThan(1.5)]],
  },
  'a transformer from a boolean': {
    ...field(integer({ transformer: transformer(Number, Boolean) })),
    values: [true, false],
  },
  'a transformer from a date': {
    ...field(
      text({
        transformer: transformer(
          (date) => date.toISOString(),
          (stored) => new Date(stored),
        ),
      }),
    ),
    values: [new Date(0), new Date(1e12)],
  },
  'a transformer to digits': { ...field(integer({ transformer: transformer(String, Number) })), values: [1, -2] },
  'a transformer and null': {
    ...field(text({ transformer: sealed, nullable: true })),
    values: [null, 'two'],
    find: [[null, IsNull]],
  },
  'a transformer that replaces null': {
    ...field(
      text({ transformer: { to: (value) => value ?? '-', from: (stored) => (stored === '-' ? null : stored) } }),
    ),
    values: [null, 'two'],
  },
  'a transformer that fills a column': inherited(text({ transformer: { to: (value) => value ?? '-', from: String } })),
  'a transformer that lower-cases': {
    ...field(text({ transformer: transformer((value) => value.toLowerCase(), String) })),
    values: ['One', 'TWO'],
    find: [[{ containsAll: ['W'] }, () => Like('%W%')]],
  },
  'a column that is declared again': {
    base: { someField: [text({ transformer: sealed })] },
    ...field(text()),
    values: twoTexts,
  },
  'insert: false': { ...field(text({ insert: false, default: 'new' })), values: twoTexts, except: /Memory/ },
  'insert: false, left out': { ...field(text({ insert: false, nullable: true })), except: /Memory/ },
  'update: false': { ...field(text({ update: false })), values: twoTexts },
  'an inherited select: false': inherited(text({ select: false, default: 'hidden' })),
  'a default': { ...inherited(integer({ default: 7 })), except: /Memory/ },
  'a column that the database computes': {
    ...field(
      integer({ asExpression: 'length(title)', generatedType: 'STORED', nullable: true, insert: false, update: false }),
    ),
    except: /Memory|MariaDB/, // TypeORM cannot create this column on MariaDB
  },
  'a generated uuid': field(Column('varchar'), Generated('uuid')),
  'an inherited uuid': inherited(Column({ type: 'uuid' }), Generated('uuid')),
  'a version': field(VersionColumn()),
  'a version that is given': { ...field(VersionColumn({ type: 'integer' })), values: [5, 9] },
  'an inherited version': inherited(VersionColumn({ type: 'integer' })),
  'an inherited version with another name': inherited(VersionColumn({ name: 'revision' })),
  dates: { base: { made: [CreateDateColumn()], changed: [UpdateDateColumn()], gone: [DeleteDateColumn()] } },
  'an embedded entity': { own: { address: [Column(() => Address)] } },
  'the column of a relation': {
    own: {
      someField: [integer({ nullable: true })],
      parent: [ManyToOne('Thing', { createForeignKeyConstraints: false }), JoinColumn({ name: 'someField' })],
    },
    values: [1, 2],
  },
  'an order of its own': { entity: { orderBy: { title: 'DESC' } } },
  'a discriminator': { inheritance: true },
  'a child entity': { inheritance: true, child: true, except: /Memory|Sqlite3/ },
  'a virtual column': {
    ...field(VirtualColumn('integer', { query: (alias) => `SELECT length(${alias}.title)` })),
    except: /Memory|Sqlite3/,
  },
  'a naming strategy': {
    ...field(text({ transformer: sealed })),
    base: { rowVersion: [VersionColumn()], changedAt: [UpdateDateColumn()] },
    values: twoTexts,
    config: { namingStrategy: new SnakeCase() },
  },
  entityPrefix: { config: { entityPrefix: 'shop_' } },
  'a schema on the entity': { entity: { schema: 'shop' } },
  'a schema in the options': { config: { schema: 'shop' } },
  'a logger that writes JSON': { ...field(integer()), values: [1, 2], config: { logger: jsonLogger } },
  'a subscriber': { subscriber: true, except: /Memory|Sqlite3/ },
};

function decorate(Class, columns = {}) {
  for (const [name, decorators] of Object.entries(columns)) for (const one of decorators) one(Class.prototype, name);
}

/** Gives the classes to list. The first is the one to use. */
function entitiesOf(name, { base, own, entity, inheritance, child }) {
  class Base {}
  decorate(Base, { id: [PrimaryGeneratedColumn()], ...base });
  class Thing extends Base {}
  decorate(Thing, { title: [text()], ...own });
  Entity(name, entity)(Thing);
  if (inheritance) TableInheritance({ column: { type: 'varchar', name: 'kind' } })(Thing);
  if (!child) return [Thing];
  @ChildEntity('special')
  class Special extends Thing {}
  return [Special, Thing];
}

/** A repository behind the adapter's five methods. */
function asAdapter(repository, table) {
  const select = Object.fromEntries(Object.keys(table.columns).map((name) => [name, true]));
  const find = (where, take) => repository.find({ select, where, take, order: { id: 'ASC' } });
  return {
    select: async (_, where, take) =>
      (await find(where, take)).map((row) => Object.fromEntries(Object.keys(select).map((name) => [name, row[name]]))),
    count: (_, where) => repository.countBy(where),
    insert: async (_, values) => (await repository.insert(values)).identifiers[0].id,
    update: async (_, values, where) => (await repository.update(where, values)).affected,
    delete: async (_, where) => (await repository.delete(where)).affected,
  };
}

/** Gives every answer, and what is stored after each write. `pick` takes one criterion from a pair in `find`. */
async function operate(database, table, { values = [], find = [] }, pick, stored) {
  const [first, second] = [0, 1].map((index) => (values.length > 0 ? { someField: values[index] } : {}));
  const log = [];
  const record = async (what, answer) =>
    log.push([what, await answer, await database.select(table, {}), await stored()]);

  await record('insert', database.insert(table, { title: 'a', ...first }));
  await record('insert', database.insert(table, { title: 'bb', ...second }));
  for (const where of [() => second, ...find.map((pair) => () => ({ someField: pick(pair) }))]) {
    await record('select', database.select(table, where()));
    await record('count', database.count(table, where()));
  }
  await record('limit', database.select(table, {}, 1));
  await record('update', database.update(table, { title: 'ccc', ...second }, { id: 1 }));
  await record('the same update', database.update(table, { title: 'ccc', ...second }, { id: 1 }));
  await record('update by value', database.update(table, { title: 'dddd' }, { id: 2, ...second }));
  await record('update of no row', database.update(table, { title: 'e' }, { id: -1 }));
  await record('delete by value', database.delete(table, { id: 2, ...second }));
  return JSON.parse(
    JSON.stringify(log)
      .replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, 'a uuid')
      .replace(/20[2-9]\d-\d\d-\d\d[T ][\d:.]+Z?/g, 'now'),
  );
}

/** Through the package that `Sqlite3Adapter` uses: the two SQLite packages must not have one file open at once. */
async function readFile(url, sql) {
  const database = new sqlite3.Database(url.replace('sqlite3:', ''));
  return promisify(database.all.bind(database))(sql).finally(promisify(database.close.bind(database)));
}

describeDatabases(allDatabases, (createDatabase, adapterName) => {
  const isMemory = adapterName === 'MemoryAdapter';
  const isSqlite3 = adapterName === 'Sqlite3Adapter';
  const cases = Object.entries(CASES).filter(([, { except }]) => !except?.test(adapterName));
  let shared;

  test.for(cases)('%s', async ([title, options]) => {
    const url = (shared ??= await createDatabase());
    const number = Object.keys(CASES).indexOf(title);
    const open = async (name, DATABASE_URL) => {
      const entities = entitiesOf(`${name}_${number}`, options);
      const subscribers = options.subscriber ? [Shout] : [];
      const config = { ...options.config, entities, subscribers, migrations: [] };
      const source = new DataSource({ ...ormConfig(parseSettings({ DATABASE_URL })), ...config });
      await source.initialize();
      onTestFinished(() => source.isInitialized && source.destroy());
      if (source.options.type === 'postgres')
        await source.query('CREATE SCHEMA IF NOT EXISTS shop; CREATE EXTENSION IF NOT EXISTS "uuid-ossp"');
      await source.synchronize();
      const { tablePath } = source.getMetadata(entities[0]);
      // A row of the parent class, which a child entity must leave alone.
      if (options.child) await source.query(`INSERT INTO ${tablePath} (id, title, kind) VALUES (-1, 'z', 'Thing')`);
      const everything = `SELECT * FROM ${tablePath} ORDER BY id`;
      const stored = async () =>
        isMemory ? [] : source.isInitialized ? source.query(everything) : readFile(url, everything);
      return { source, config, stored, table: tableOf(entities[0]) };
    };
    const plainUrl = isMemory ? 'sqlite::memory:' : url.replace(/^sqlite3:/, 'sqlite:');
    const theirs = await open('theirs', plainUrl);
    const ours = await open('ours', plainUrl);
    const repository = asAdapter(theirs.source.getRepository(theirs.table.entity), theirs.table);
    const expected = await operate(repository, theirs.table, options, ([, operator]) => operator(), theirs.stored);
    expect(expected.find(([what]) => what === 'update')[1]).toBe(1);

    for (const { source } of isSqlite3 ? [theirs, ours] : []) await source.destroy();
    const adapter = await openAdapter(url, (config) => ({ ...config, ...ours.config }));
    onTestFinished(() => adapter.close?.());
    expect(await operate(adapter, ours.table, options, ([condition]) => condition, ours.stored)).toEqual(expected);
  });
});
