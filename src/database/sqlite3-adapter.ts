import { injectable, postConstruct, preDestroy } from 'inversify';
import type { Database, RunResult } from 'sqlite3';
import type { QueryRunner } from 'typeorm';
import type { Cell, Criteria, DatabaseAdapter, Row, Table, Values } from '../contracts/database-adapter.js';
import { inject } from '../contracts/inject.js';
import { cannotOpen } from './cannot-open.js';
import { retryOnCollision, translate } from './driver-errors.js';
import { optionsOf } from './entity-options.js';
import { OrmConfig } from './orm-config.js';
import { type Clause, limitOf } from './query-parts.js';
import { createPrivateFile, prepareSqlite } from './sqlite-file.js';
import { StoredTable } from './stored-table.js';
import { timeLimitsOf } from './time-limits.js';

/**
 * SQLite through the `sqlite3` package, with no ORM. That package and `better-sqlite3` each bring their own copy of
 * SQLite, and two copies defeat each other's locks: never have one file open in both adapters in one process.
 */
@injectable('Singleton')
export class Sqlite3Adapter implements DatabaseAdapter {
  readonly #config: OrmConfig;
  #database: Database | undefined;

  constructor(@inject(OrmConfig) config: OrmConfig) {
    this.#config = config;
  }

  @postConstruct()
  async open(): Promise<void> {
    const config = this.#config;
    try {
      if (config.type !== 'better-sqlite3') throw new Error('Sqlite3Adapter needs a URL of the form sqlite3:PATH.');
      const { default: sqlite3 } = await import('sqlite3');
      await createPrivateFile(config.database);
      this.#database = await new Promise((resolve, reject) => {
        const database: Database = new sqlite3.Database(config.database, (error) =>
          error ? reject(error) : resolve(database),
        );
      });
      this.#open.configure('busyTimeout', 0);
      // As much of a QueryRunner as a migration that is written out in SQL uses.
      const runner = { dataSource: { options: config }, query: (sql: string, cells?: Cell[]) => this.#all(sql, cells) };
      await prepareSqlite(runner as unknown as QueryRunner, config.migrations);
    } catch (error) {
      await this.close();
      throw cannotOpen(config, error);
    }
  }

  @preDestroy()
  async close(): Promise<void> {
    const database = this.#database;
    this.#database = undefined;
    if (database)
      await new Promise<void>((resolve, reject) => database.close((error) => (error ? reject(error) : resolve())));
  }

  async select<R extends Row>(table: Table<R>, where?: Criteria<R>, limit?: number): Promise<R[]> {
    const stored = new StoredTable(table);
    const [condition, cells] = this.#condition(table, stored.clauses(where));
    const columns = Object.keys(table.columns).map((name) => `${this.#column(table, name)} AS ${quote(name)}`);
    const sql = `SELECT ${columns.join()} FROM ${this.#table(table)} WHERE ${condition} ORDER BY id LIMIT ?`;
    const rows = await this.#callDriver(sql, () => this.#all<R>(sql, [...cells, limitOf(limit) ?? -1]));
    return rows.map((row) => stored.read<R>(row));
  }

  async count<R extends Row>(table: Table<R>, where?: Criteria<R>): Promise<number> {
    const [condition, cells] = this.#condition(table, new StoredTable(table).clauses(where));
    const sql = `SELECT count(*) AS total FROM ${this.#table(table)} WHERE ${condition}`;
    const [row] = await this.#callDriver(sql, () => this.#all<{ total: number }>(sql, cells));
    return row?.total ?? 0;
  }

  async insert<R extends Row>(table: Table<R>, values: Values<R>): Promise<number> {
    const stored = new StoredTable(table);
    const row = { id: null, ...stored.newRow(values) }; // SQLite replaces the null with the next id
    const columns = Object.keys(row).map((name) => this.#column(table, name));
    const sql = `INSERT INTO ${this.#table(table)} (${columns.join()}) VALUES (${columns.map(() => '?').join()})`;
    return stored.read({ id: (await this.#write(sql, Object.values(row))).lastID }).id;
  }

  async update<R extends Row>(table: Table<R>, values: Partial<Values<R>>, where: Criteria<R>): Promise<number> {
    const stored = new StoredTable(table);
    const changes = stored.changes(values);
    const [condition, cells] = this.#condition(table, stored.requiredClauses(where));
    const column = (name: string): string => this.#column(table, name);
    const assignments = Object.keys(changes).map((name) => `${column(name)} = ?`);
    const { version, updateDate } = stored.options;
    if (version && !(version in changes)) assignments.push(`${column(version)} = ${column(version)} + 1`);
    if (updateDate && !(updateDate in changes)) assignments.push(`${column(updateDate)} = CURRENT_TIMESTAMP`);
    const sql = `UPDATE ${this.#table(table)} SET ${assignments.join()} WHERE ${condition}`;
    return (await this.#write(sql, [...Object.values(changes), ...cells])).changes;
  }

  async delete<R extends Row>(table: Table<R>, where: Criteria<R>): Promise<number> {
    const [condition, cells] = this.#condition(table, new StoredTable(table).requiredClauses(where));
    return (await this.#write(`DELETE FROM ${this.#table(table)} WHERE ${condition}`, cells)).changes;
  }

  /** Tables and columns have the names that TypeORM gives them, so that one file serves both adapters. */
  #table({ entity, name }: Table): string {
    const { entityPrefix = '', namingStrategy } = this.#config;
    const unprefixed = namingStrategy?.tableName(entity.name, name) ?? name;
    return quote(
      entityPrefix && namingStrategy
        ? namingStrategy.prefixTableName(entityPrefix, unprefixed)
        : entityPrefix + unprefixed,
    );
  }

  #column({ entity }: Table, property: string): string {
    const name = optionsOf(entity).columns.get(property)?.name;
    return quote(this.#config.namingStrategy?.columnName(property, name, []) ?? name ?? property);
  }

  #condition(table: Table, clauses: Clause[]): [sql: string, cells: Cell[]] {
    const terms = clauses.map(({ column, operator }) => {
      const name = this.#column(table, column);
      return operator === 'contains' ? `instr(${name}, ?) > 0` : `${name} ${operator === 'greaterThan' ? '>' : 'IS'} ?`;
    });
    return [terms.join(' AND ') || '1', clauses.map(({ value }) => value)];
  }

  get #open(): Database {
    if (!this.#database) throw new Error('Sqlite3Adapter is not open.');
    return this.#database;
  }

  #all<T>(sql: string, cells: Cell[] = []): Promise<T[]> {
    return new Promise((resolve, reject) => {
      this.#open.all<T>(sql, cells, (error, rows) => (error ? reject(error) : resolve(rows)));
    });
  }

  #write(sql: string, cells: Cell[]): Promise<RunResult> {
    const run = (): Promise<RunResult> =>
      new Promise((resolve, reject) => {
        this.#open.run(sql, cells, function (error) {
          if (error) reject(error);
          else resolve(this);
        });
      });
    return this.#callDriver(sql, run);
  }

  #callDriver<T>(sql: string, call: () => Promise<T>): Promise<T> {
    return retryOnCollision(timeLimitsOf(this.#config).statementMs, call).catch((error: unknown) => {
      throw translate(error, sql);
    });
  }
}

const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;
