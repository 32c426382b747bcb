import { injectable, postConstruct, preDestroy } from 'inversify';
import type { Database, RunResult } from 'sqlite3';
import type { QueryRunner } from 'typeorm';
import type { Cell, Criteria, DatabaseAdapter, Row, Table, Values } from '../contracts/database-adapter.js';
import { inject } from '../contracts/inject.js';
import { cannotOpen } from './cannot-open.js';
import { retryOnCollision, translate } from './driver-errors.js';
import { OrmConfig } from './orm-config.js';
import { changesOf, type Clause, clausesOf, limitOf, newRowOf, requiredClausesOf } from './query-parts.js';
import { createPrivateFile, prepareSqlite } from './sqlite-file.js';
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
    const [condition, cells] = conditionOf(clausesOf(table, where));
    const sql = `SELECT ${Object.keys(table.columns).map(quote).join()} FROM ${quote(table.name)} WHERE ${condition} ORDER BY id LIMIT ?`;
    return this.#callDriver(sql, () => this.#all<R>(sql, [...cells, limitOf(limit) ?? -1]));
  }

  async count<R extends Row>(table: Table<R>, where?: Criteria<R>): Promise<number> {
    const [condition, cells] = conditionOf(clausesOf(table, where));
    const sql = `SELECT count(*) AS total FROM ${quote(table.name)} WHERE ${condition}`;
    const [row] = await this.#callDriver(sql, () => this.#all<{ total: number }>(sql, cells));
    return row?.total ?? 0;
  }

  async insert<R extends Row>(table: Table<R>, values: Values<R>): Promise<number> {
    const row = newRowOf(table, values);
    const names = Object.keys(row);
    const sql = `INSERT INTO ${quote(table.name)} (${names.map(quote).join()}) VALUES (${names.map(() => '?').join()})`;
    return (await this.#write(sql, Object.values(row))).lastID;
  }

  async update<R extends Row>(table: Table<R>, values: Partial<Values<R>>, where: Criteria<R>): Promise<number> {
    const changes = changesOf(table, values);
    const [condition, cells] = conditionOf(requiredClausesOf(table, where));
    const assignments = Object.keys(changes).map((name) => `${quote(name)} = ?`);
    const sql = `UPDATE ${quote(table.name)} SET ${assignments.join()} WHERE ${condition}`;
    return (await this.#write(sql, [...Object.values(changes), ...cells])).changes;
  }

  async delete<R extends Row>(table: Table<R>, where: Criteria<R>): Promise<number> {
    const [condition, cells] = conditionOf(requiredClausesOf(table, where));
    return (await this.#write(`DELETE FROM ${quote(table.name)} WHERE ${condition}`, cells)).changes;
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

function conditionOf(clauses: Clause[]): [sql: string, cells: Cell[]] {
  const terms = clauses.map(({ column, operator }) =>
    operator === 'contains'
      ? `instr(${quote(column)}, ?) > 0`
      : `${quote(column)} ${operator === 'greaterThan' ? '>' : 'IS'} ?`,
  );
  return [terms.join(' AND ') || '1', clauses.map(({ value }) => value)];
}
