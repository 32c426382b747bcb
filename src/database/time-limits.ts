import { DEFAULT_DATABASE_TIMEOUT } from '../settings/settings.js';

/** Every time limit that follows from `DATABASE_TIMEOUT`. The comments give the values for its default, 3. */
export interface TimeLimits {
  /** One statement, with its wait for a connection or a lock: 3 s. */
  statementMs: number;
  /** The server gives up before we do, so that a waiting write is cancelled, not committed after its 503: 2.5 s. */
  serverMs: number;
  /** The same for a lock on MySQL, which counts in whole seconds: 2 s. */
  mysqlLockSeconds: number;
  /** A transaction that sends nothing for this long is taken to be abandoned: 10 s. */
  idleTransactionMs: number;
}

export function timeLimitsOf(config: { databaseTimeout?: number }): TimeLimits {
  const seconds = config.databaseTimeout ?? DEFAULT_DATABASE_TIMEOUT;
  const statementMs = seconds * 1000;
  return {
    statementMs,
    serverMs: statementMs - Math.min(500, statementMs / 4),
    mysqlLockSeconds: Math.max(1, Math.ceil(seconds) - 1),
    idleTransactionMs: Math.max(10_000, statementMs + 7000),
  };
}

/** Ends the message of each error that a longer limit could have prevented. */
export const RAISE_THE_LIMIT = 'DATABASE_TIMEOUT sets the time limit.';
