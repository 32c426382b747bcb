import type { QueryRunner } from 'typeorm';
import type { Semaphore } from './semaphore.js';
import { DatabaseUnavailableError, InvalidQueryError } from '../../contracts/database-adapter.js';
import { isCollision, retryOnCollision } from '../driver-errors.js';
import type { Send, Session } from './guarded-runner.js';
import type { TimeLimits } from '../time-limits.js';

/** TypeORM's runner for one connection, and that connection as `better-sqlite3` gives it. */
export interface SqliteConnection {
  runner: QueryRunner;
  handle: {
    readonly inTransaction: boolean;
    exec(sql: string): unknown;
    pragma(text: string, options: { simple: true }): unknown;
  };
}

/** What all callers share. */
export interface SqliteConnections {
  /** For statements outside a transaction, which therefore see only what is committed. */
  shared: SqliteConnection;
  /** For the transaction that holds `writeLock`. */
  exclusive: SqliteConnection;
  writeLock: Semaphore;
  limits: TimeLimits;
}

/**
 * TypeORM gives all callers on SQLite one connection, so overlapping transactions would end up inside each other, and
 * one rollback would undo them all. Here they run one after the other, on a second connection.
 */
export class SqliteSession implements Session {
  /** TypeORM rebuilds a table to change it. With foreign keys on, that would delete the rows that refer to it. */
  isChangingSchema = false;
  #unlock: (() => void) | undefined;

  constructor(private readonly connections: SqliteConnections) {}

  get runner(): QueryRunner {
    return (this.#unlock ? this.connections.exclusive : this.connections.shared).runner;
  }

  readonly send: Send = async (sql, parameters, structured) => {
    const run = (): Promise<unknown> => this.runner.query(sql, parameters, structured as true);
    if (this.#unlock) {
      if (this.connections.exclusive.handle.inTransaction) return run();
      throw new DatabaseUnavailableError('The transaction was undone by the database.');
    }
    if (/^\s*SAVEPOINT/i.test(sql)) throw new InvalidQueryError('A savepoint needs a transaction.');
    if (this.isChangingSchema) return this.#onExclusiveConnection(run).finally(() => this.abort());
    try {
      return await run();
    } catch (error) {
      if (!isCollision(error)) throw error;
    }
    // The file is locked. Wait in the same queue as the transactions, or they could keep this statement out forever.
    return this.#withLock(() => this.connections.shared.runner.query(sql, parameters, structured as true)).finally(() =>
      this.abort(),
    );
  };

  /** IMMEDIATE takes the write lock now. Taken later, it could fail halfway because another process has written. */
  begin(): Promise<unknown> {
    return this.#onExclusiveConnection(() => this.runner.query('BEGIN IMMEDIATE'));
  }

  async commit(sql: string): Promise<void> {
    await this.send(sql);
    this.abort();
  }

  async rollBack(): Promise<void> {
    this.abort();
  }

  abort(): void {
    const { handle } = this.connections.exclusive;
    if (this.#unlock && handle.inTransaction) handle.exec('ROLLBACK');
    this.#unlock?.();
    this.#unlock = undefined;
  }

  release(): void {}

  /** `PRAGMA foreign_keys` is sent before a transaction begins, so it has reached only the shared connection. */
  #onExclusiveConnection(work: () => Promise<unknown>): Promise<unknown> {
    const { shared, exclusive } = this.connections;
    const { isChangingSchema } = this;
    return this.#withLock(() => {
      const wanted = !isChangingSchema && hasForeignKeysOn(shared);
      // Only when needed: setting it makes SQLite prepare every statement again.
      if (hasForeignKeysOn(exclusive) !== wanted) exclusive.handle.exec(`PRAGMA foreign_keys = ${wanted}`);
      return work();
    });
  }

  /** Waits for this process's writers, and then for any other process's. */
  async #withLock(work: () => Promise<unknown>): Promise<unknown> {
    const { writeLock, limits } = this.connections;
    const giveUpAt = performance.now() + limits.statementMs;
    this.#unlock = await writeLock.acquire(limits.statementMs);
    return retryOnCollision(giveUpAt - performance.now(), work);
  }
}

const hasForeignKeysOn = ({ handle }: SqliteConnection): boolean =>
  Boolean(handle.pragma('foreign_keys', { simple: true }));
