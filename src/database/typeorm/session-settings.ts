// What each connection is told, so that the application behaves the same however a server is configured.
import type { TimeLimits } from '../time-limits.js';

const MYSQL = [
  'NAMES utf8mb4',
  'autocommit = 1',
  "completion_type = 'NO_CHAIN'",
  "sql_mode = 'STRICT_ALL_TABLES'", // no value is cut short, and a backslash escapes, as the driver expects
  "time_zone = '+00:00'",
  'foreign_key_checks = 1',
  'sql_safe_updates = 0',
  'sql_select_limit = 18446744073709551615',
].join();

/** MariaDB runs only the first of these comments, and MySQL only the second. 0 is no limit. */
const mysqlTimeout = (ms: number): string =>
  `/*M! , max_statement_time = ${ms / 1000} */ /*!80000 , max_execution_time = ${ms} */`;

export function requestSettings(postgres: boolean, processId: number | undefined, limits: TimeLimits): string {
  const { serverMs, mysqlLockSeconds: lock } = limits;
  // net_write_timeout is how long MySQL waits for the slow reader of a stream.
  if (!postgres)
    return `SET ${MYSQL}, innodb_lock_wait_timeout = ${lock}, lock_wait_timeout = ${lock},
      net_write_timeout = CAST(GREATEST(@@net_write_timeout, ${lock + 1}) AS UNSIGNED) ${mysqlTimeout(serverMs)}`;

  // `pg` reads a timestamp as this process's local time, so now() must give that. A connection pooler such as
  // PgBouncer keeps the first two settings for each client, but would pass the others on to other clients. So those are
  // set only if the process id is the server's real one: a pooler reports one of its own.
  return `SET DateStyle = ISO; SET TIME ZONE ${-new Date().getTimezoneOffset() / 60};
    SELECT set_config('statement_timeout', '${serverMs}', false),
      set_config('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on'), false)
    WHERE pg_backend_pid() = ${Number(processId)}`;
}

/** There is no time limit for a migration, or for the wait while another instance migrates. */
export const MYSQL_MIGRATION_SETTINGS = `SET ${MYSQL} ${mysqlTimeout(0)}`;

export const POSTGRES_MIGRATION_SETTINGS = ['statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout']
  .map((name) => `SET LOCAL ${name} = 0`)
  .join('; ');

/** Puts the schema that holds the data first, also when one that is named after the role has been created since. */
export const keepSchema = (scope: 'transaction' | 'session'): string =>
  `SELECT set_config('search_path', relnamespace::regnamespace || ',' || current_setting('search_path'), ${scope === 'transaction'})
    FROM pg_class WHERE oid = to_regclass('migrations')`;
