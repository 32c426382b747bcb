import type { DataSource, QueryRunner } from 'typeorm';
import { DeadlineError, withDeadline } from '../contracts/deadline.js';
import { DEADLINE_MS } from './driver-errors.js';

/** A client of `pg` or a connection of `mysql2`. */
interface Connection {
  destroy?(): void;
  end(): unknown;
}

/**
 * The server gives up before we do, so a write that waits for a lock is cancelled, not committed after its 503.
 * MySQL's mode is fixed because the driver escapes with backslashes, and so that no value is cut short.
 */
const SESSION_SETUP = {
  postgres: 'SET statement_timeout = 2500',
  mysql: "SET innodb_lock_wait_timeout = 2, lock_wait_timeout = 2, sql_mode = 'STRICT_ALL_TABLES'",
};

const prepared = new WeakSet<Connection>();

/** Lends `work` a connection to a database server, under one deadline for getting it and using it. */
export async function withPooledConnection<T>(
  source: DataSource,
  work: (runner: QueryRunner) => Promise<T>,
): Promise<T> {
  const runner = source.createQueryRunner();
  let connection: Connection | undefined;
  let late = false;

  const run = async (): Promise<T> => {
    try {
      connection = (await runner.connect()) as Connection;
      if (late) throw new DeadlineError('the caller has given up');
      if (!prepared.has(connection)) await runner.query(SESSION_SETUP[source.options.type as 'postgres' | 'mysql']);
      prepared.add(connection);
      return await work(runner);
    } finally {
      connection = undefined;
      await runner.release();
    }
  };

  try {
    return await withDeadline(DEADLINE_MS, run());
  } finally {
    late = true;
    // A connection that is still in use has gone silent. Closing it frees its place in the pool.
    if (connection?.destroy) connection.destroy();
    else void connection?.end();
  }
}
