import { injectable, optional, postConstruct, preDestroy } from 'inversify';
import type { DataSource, ObjectLiteral } from 'typeorm';
import {
  type Criteria,
  type DatabaseAdapter,
  DatabaseUnavailableError,
  type Row,
  type Table,
  type Values,
} from '../contracts/database-adapter.js';
import { inject } from '../contracts/inject.js';
import { Connection } from './typeorm/connection.js';
import { Database } from './database.js';
import { translate } from './driver-errors.js';
import { MappedTable } from './mapped-table.js';
import { OrmConfig } from './orm-config.js';
import { StoredTable } from './stored-table.js';

/** SQLite, PostgreSQL and MySQL. Each call is one statement from TypeORM's query builder, as a repository's would be. */
@injectable('Singleton')
export class TypeOrmAdapter implements DatabaseAdapter {
  /** Injected as a property, because subclasses call `super(config)` and may have a second parameter of their own. */
  @inject(Database)
  @optional()
  sharedDatabase?: Database;

  readonly #config: OrmConfig;
  readonly #tables = new WeakMap<Table, MappedTable>();
  #connection: Connection | undefined;

  constructor(@inject(OrmConfig) config: OrmConfig) {
    this.#config = config;
  }

  @postConstruct()
  async open(): Promise<void> {
    // An adapter that is built with no container has nobody to share a connection with.
    this.#connection ??= this.sharedDatabase?.connectionFor(this.#config) ?? new Connection(this.#config);
    await this.#connection.openFor(this);
  }

  @preDestroy()
  async close(): Promise<void> {
    await this.#connection?.closeFor(this);
  }

  async select<R extends Row>(table: Table<R>, where?: Criteria<R>, limit?: number): Promise<R[]> {
    const mapped = this.#map(table);
    return mapped.read(await this.#query<R[]>(...mapped.select(where, limit)));
  }

  async count<R extends Row>(table: Table<R>, where?: Criteria<R>): Promise<number> {
    const [{ total }] = await this.#query<[{ total: number | string }]>(...this.#map(table).count(where));
    return Number(total);
  }

  async insert<R extends Row>(table: Table<R>, values: Values<R>): Promise<number> {
    const source = this.#source;
    // An insert needs no metadata, so it also accepts an entity that is not listed, if TypeORM does not know its table.
    const isKnown = source.hasMetadata(table.entity) || source.hasMetadata(table.name);
    const mapped = isKnown ? this.#map(table) : undefined;
    const query = source.createQueryBuilder().insert().callListeners(false).updateEntity(false);
    if (mapped) query.into<ObjectLiteral>(table.entity, mapped.insertedColumns(values)).values({ ...values });
    else query.into(table.name).values(new StoredTable(table).newRow(values));

    const { type } = source.options;
    if (type === 'postgres') query.returning(`${mapped?.sql('id') ?? 'id'} AS id`);
    const { raw } = await execute(query);
    const id: number = type === 'postgres' ? raw[0].id : type === 'mysql' ? raw.insertId : raw;
    return mapped?.read([{ id }])[0]?.id ?? id;
  }

  async update<R extends Row>(table: Table<R>, values: Partial<Values<R>>, where: Criteria<R>): Promise<number> {
    const mapped = this.#map(table);
    mapped.checkChanges(values);
    const query = this.#source.createQueryBuilder().update<ObjectLiteral>(table.entity);
    return (await execute(query.set({ ...values }).where(...mapped.requiredCondition(where)))).affected ?? 0;
  }

  async delete<R extends Row>(table: Table<R>, where: Criteria<R>): Promise<number> {
    const mapped = this.#map(table);
    const query = this.#source.createQueryBuilder().delete().from<ObjectLiteral>(table.entity);
    return (await execute(query.where(...mapped.requiredCondition(where)))).affected ?? 0;
  }

  get #source(): DataSource {
    const source = this.#connection?.source;
    if (!source) throw new DatabaseUnavailableError('The database is not open.');
    return source;
  }

  #map(table: Table): MappedTable {
    const known = this.#tables.get(table);
    const mapped = known?.source === this.#source ? known : new MappedTable(this.#source, table);
    this.#tables.set(table, mapped);
    return mapped;
  }

  #query<Result>(sql: string, parameters: ObjectLiteral): Promise<Result> {
    return this.#source.query(...this.#source.driver.escapeQueryWithParameters(sql, parameters));
  }
}

/** An error from the database is a `DatabaseError` already. One that a subscriber throws becomes one here. */
async function execute<Result>(query: { execute(): Promise<Result> }): Promise<Result> {
  try {
    return await query.execute();
  } catch (error) {
    throw translate(error, '');
  }
}
