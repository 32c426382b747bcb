import { injectable, optional, postConstruct, preDestroy } from 'inversify';
import type { DataSource, EntityMetadata, ObjectLiteral } from 'typeorm';
import {
  type Cell,
  type Criteria,
  type DatabaseAdapter,
  DatabaseUnavailableError,
  InvalidQueryError,
  type Row,
  type Table,
  type Values,
} from '../contracts/database-adapter.js';
import { inject } from '../contracts/inject.js';
import { Database } from './database.js';
import { translate } from './driver-errors.js';
import { OrmConfig } from './orm-config.js';
import { changesOf, type Clause, clausesOf, limitOf, newRowOf, requiredClausesOf } from './query-parts.js';

/**
 * SQLite, PostgreSQL and MySQL. Each call is one statement. It is written out, since the query builder would add a tenth
 * to its time. Deletes go through the builder, which tells TypeORM's subscribers, and so do updates that need it.
 */
@injectable('Singleton')
export class TypeOrmAdapter implements DatabaseAdapter {
  #database: Database;

  constructor(@inject(OrmConfig) config: OrmConfig) {
    this.#database = new Database(config);
  }

  /** The database that the features share. Built by hand or for another database, the adapter opens one of its own. */
  @inject(Database)
  @optional()
  set sharedDatabase(shared: Database | undefined) {
    if (shared?.canReplace(this.#database, this)) this.#database = shared;
  }

  @postConstruct()
  async open(): Promise<void> {
    await this.#database.openFor(this);
  }

  @preDestroy()
  async close(): Promise<void> {
    await this.#database.closeFor(this);
  }

  async select<R extends Row>(table: Table<R>, where?: Criteria<R>, limit?: number): Promise<R[]> {
    const columns = Object.keys(table.columns).map((name) => this.#quote(name));
    const [condition, parameters] = this.#condition(this.#undeleted(table, where));
    const end = limitOf(limit) ? `ORDER BY id LIMIT ${limit}` : 'ORDER BY id';
    return this.#send(`SELECT ${columns.join()} FROM ${this.#pathOf(table)} WHERE ${condition} ${end}`, parameters);
  }

  async count<R extends Row>(table: Table<R>, where?: Criteria<R>): Promise<number> {
    const [condition, parameters] = this.#condition(this.#undeleted(table, where));
    const sql = `SELECT count(*) AS total FROM ${this.#pathOf(table)} WHERE ${condition}`;
    const [{ total }] = await this.#send<[{ total: number | string }]>(sql, parameters);
    return Number(total);
  }

  async insert<R extends Row>(table: Table<R>, values: Values<R>): Promise<number> {
    const row = newRowOf(table, values);
    const columns = Object.keys(row).map((name) => this.#quote(name));
    const marks = columns.map((name, index) => this.#source.driver.createParameter(name, index));
    const sql = `INSERT INTO ${this.#pathOf(table)} (${columns.join()}) VALUES (${marks.join()})`;
    const insert = <T>(text: string): Promise<T> => this.#source.query(text, Object.values(row));

    const { type } = this.#source.options;
    if (type === 'postgres') return (await insert<[Row]>(`${sql} RETURNING id`))[0].id;
    return type === 'mysql' ? (await insert<{ insertId: number }>(sql)).insertId : insert<number>(sql);
  }

  async update<R extends Row>(table: Table<R>, values: Partial<Values<R>>, where: Criteria<R>): Promise<number> {
    const metadata = this.#metadataOf(table);
    const changes = changesOf(table, values);
    const [condition, parameters] = this.#condition(requiredClausesOf(table, where));
    if (needsBuilder(metadata)) {
      const query = this.#source.createQueryBuilder().update<ObjectLiteral>(metadata.target);
      return affectedBy(query.set(changes).where(condition, parameters));
    }
    const assignments = Object.entries(changes).map(([name, value], index) => {
      parameters[`v${index}`] = bindable(value);
      return `${this.#quote(name)} = :v${index}`;
    });
    return this.#change(`UPDATE ${this.#pathOf(table)} SET ${assignments.join()} WHERE ${condition}`, parameters);
  }

  async delete<R extends Row>(table: Table<R>, where: Criteria<R>): Promise<number> {
    const query = this.#source.createQueryBuilder().delete().from<ObjectLiteral>(this.#metadataOf(table).target);
    return affectedBy(query.where(...this.#condition(requiredClausesOf(table, where))));
  }

  get #source(): DataSource {
    if (!this.#database.source) throw new DatabaseUnavailableError('The database is not open.');
    return this.#database.source;
  }

  #send<T>(sql: string, parameters: ObjectLiteral): Promise<T> {
    return this.#source.query(...this.#source.driver.escapeQueryWithParameters(sql, parameters));
  }

  /** Gives the number of rows that it changed, which only a query runner tells alike for all databases. */
  async #change(sql: string, parameters: ObjectLiteral): Promise<number> {
    const runner = this.#source.createQueryRunner();
    try {
      const result = await runner.query(...this.#source.driver.escapeQueryWithParameters(sql, parameters), true);
      return result.affected ?? 0;
    } finally {
      await runner.release();
    }
  }

  #metadataOf({ entity }: Table): EntityMetadata {
    if (this.#source.hasMetadata(entity)) return this.#source.getMetadata(entity);
    throw new InvalidQueryError(`Add ${entity.name} to the entities in entities/index.ts.`);
  }

  /** The table's name, after its schema if the entity names one. An insert needs no more, so its entity may be unlisted. */
  #pathOf(table: Table): string {
    if (!this.#source.hasMetadata(table.entity)) return this.#quote(table.name);
    const parts = this.#metadataOf(table).tablePath.split('.');
    return parts.map((part) => this.#quote(part)).join('.');
  }

  /** As in TypeORM's own reads, a row whose `@DeleteDateColumn` is set does not count. */
  #undeleted(table: Table, where: object | undefined): Clause[] {
    const clauses = clausesOf(table, where);
    const column = this.#metadataOf(table).deleteDateColumn?.databaseName;
    return column ? [...clauses, { column, operator: 'isNull', value: null }] : clauses;
  }

  /** Column names come from the table's description, and values travel as parameters. */
  #condition(clauses: Clause[]): [sql: string, parameters: ObjectLiteral] {
    const postgres = this.#source.options.type === 'postgres';
    const terms = clauses.map(({ column, operator, value }, index) => {
      const name = this.#quote(column);
      // Left to itself, PostgreSQL takes a number for 32 bits and fails on a larger one, where the others find no row.
      const parameter = postgres && typeof value === 'number' ? `CAST(:p${index} AS bigint)` : `:p${index}`;
      if (operator === 'contains') return `${postgres ? 'strpos' : 'instr'}(${name}, ${parameter}) > 0`;
      if (operator === 'isNull') return `${name} IS NULL`;
      return `${name} ${operator === 'equals' ? '=' : '>'} ${parameter}`;
    });
    return [
      terms.join(' AND ') || '1 = 1',
      Object.fromEntries(clauses.map(({ value }, index) => [`p${index}`, bindable(value)])),
    ];
  }

  #quote(name: string): string {
    return this.#source.driver.escape(name);
  }
}

/** Whether TypeORM adds anything to an update: it tells a subscriber, or it fills, converts or skips a column. */
function needsBuilder({ dataSource, columns }: EntityMetadata): boolean {
  return (
    dataSource.subscribers.length > 0 ||
    columns.some((one) => one.isUpdateDate || one.isVersion || one.isDiscriminator || one.transformer || !one.isUpdate)
  );
}

/** What a subscriber throws has not passed the guarded runner, so it is translated here. */
async function affectedBy(query: { execute(): Promise<{ affected?: number | null }> }): Promise<number> {
  try {
    return (await query.execute()).affected ?? 0;
  } catch (error) {
    throw translate(error, '');
  }
}

/** For SQLite, TypeORM writes a number into the SQL, so each id would be a new statement to prepare. A BigInt it binds. */
const bindable = (value: Cell): unknown => (typeof value === 'number' ? BigInt(value) : value);
