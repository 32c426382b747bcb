import { type DataSource, type QueryRunner, QueryRunnerAlreadyReleasedError } from 'typeorm';
import { DatabaseUnavailableError, InvalidQueryError } from '../../contracts/database-adapter.js';
import type { DriverError } from '../constraint-of.js';
import { translate } from '../driver-errors.js';
import { RAISE_THE_LIMIT, type TimeLimits } from '../time-limits.js';
import { SourceWithDates } from './date-columns.js';

const BEGINS = /^\s*(BEGIN|START TRANSACTION)\b/i;
const BEGINS_AND_NO_MORE = /^\s*(BEGIN|START TRANSACTION)\b[\w\s,]*(;\s*)?$/i;
const COMMITS = /^\s*(COMMIT|END)\b/i;
const ROLLS_BACK = /^\s*ROLLBACK\b(?!.*\bTO\b)/i;

export type Send = (sql: string, parameters?: unknown[], structured?: boolean) => Promise<unknown>;

/** How one query runner reaches the database. SQLite and the database servers each have their own kind. */
export interface Session {
  send: Send;
  begin(sql: string): Promise<unknown>;
  commit(sql: string): Promise<unknown>;
  rollBack(sql: string): Promise<unknown>;
  /** Undoes the open transaction at once, and frees its connection or lock for other callers. */
  abort(): void;
  release(): void;
}

/**
 * Every statement of TypeORM's passes through a query runner, whether a repository or a query builder wrote it. So
 * this is the one place that translates errors, and makes sure that a transaction ends whole or not at all.
 */
export function guardRunner(runner: QueryRunner, session: Session, limits: TimeLimits): QueryRunner {
  let state: 'plain' | 'transaction' | 'aborted' | 'released' = 'plain';
  let idle: NodeJS.Timeout | undefined;
  let queue: Promise<void> | undefined;

  function leaveTransaction(next: typeof state): void {
    clearTimeout(idle);
    idle = undefined;
    if (state === 'transaction' && next !== 'plain') session.abort();
    state = next;
  }

  async function route(sql: string, parameters?: unknown[], structured?: boolean): Promise<unknown> {
    if (state === 'released') throw new QueryRunnerAlreadyReleasedError();
    if (state === 'aborted') {
      if (ROLLS_BACK.test(sql)) return leaveTransaction('plain');
      throw new DatabaseUnavailableError(
        `The transaction was undone: it was idle for too long, or one of its statements failed. ${RAISE_THE_LIMIT}`,
      );
    }
    if (state === 'plain') {
      if (!BEGINS.test(sql)) return session.send(sql, parameters, structured);
      state = 'transaction';
      idle = setTimeout(() => leaveTransaction('aborted'), limits.idleTransactionMs).unref();
      return session.begin(sql);
    }
    idle?.refresh();
    if (COMMITS.test(sql)) await session.commit(sql);
    else if (ROLLS_BACK.test(sql)) await session.rollBack(sql);
    else return session.send(sql, parameters, structured);
    return leaveTransaction('plain');
  }

  /** Sends one statement at a time, so that none runs before its BEGIN or after its COMMIT. */
  async function query(sql: string, parameters?: unknown[], structured?: boolean): Promise<unknown> {
    const earlier = queue;
    let done = (): void => {};
    queue = new Promise<void>((resolve) => (done = resolve));
    try {
      await earlier;
      return await route(sql, parameters, structured);
    } catch (cause) {
      const error = state === 'released' ? cause : translate(cause, sql);
      // The database may have undone the transaction by itself, and what came next would be committed alone.
      if (state === 'transaction' && error instanceof DatabaseUnavailableError) leaveTransaction('aborted');
      throw error;
    } finally {
      idle?.refresh(); // the time that a statement took was not idle
      done();
    }
  }

  async function release(): Promise<void> {
    await queue;
    if (state === 'released') return;
    leaveTransaction('released');
    session.release();
  }

  return Object.assign(runner, { query, release, stream });
}

export class GuardedSource extends SourceWithDates {
  /** `query` releases its runner at once, so what followed a BEGIN would be committed one statement at a time. */
  override async query<T>(...[sql, parameters, runner]: Parameters<DataSource['query']>): Promise<T> {
    if (runner || !BEGINS_AND_NO_MORE.test(sql)) return super.query(sql, parameters, runner);
    throw new InvalidQueryError(
      'Each call of query may use another connection, so it cannot begin a transaction. Use transaction() or a query runner.',
    );
  }
}

/** A stream does not pass through `query`. Its driver reports a failure by destroying it. */
async function stream(
  this: QueryRunner,
  ...args: Parameters<QueryRunner['stream']>
): ReturnType<QueryRunner['stream']> {
  const rows = await (Object.getPrototypeOf(this) as QueryRunner).stream.apply(this, args);
  const destroy = rows.destroy.bind(rows);
  // The reader can destroy it too, with an error of its own.
  rows.destroy = (error?: Error & DriverError) =>
    destroy(error?.sqlState || error?.severity || error?.fatal ? translate(error, args[0]) : error);
  return rows;
}
