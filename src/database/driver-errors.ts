import { setTimeout as sleep } from 'node:timers/promises';
import { DatabaseError, DatabaseUnavailableError, UniqueViolationError } from '../contracts/database-adapter.js';
import { DeadlineError } from '../contracts/deadline.js';

/** How long one call may take, waiting for a connection or a lock included. */
export const DEADLINE_MS = 3000;

// Matched against the codes of SQLite, PostgreSQL, MySQL and the operating system, and against the message.
const DUPLICATE = /^(SQLITE_CONSTRAINT\w* .*UNIQUE|23505|ER_DUP_ENTRY)/;
const COLLIDED = /^(SQLITE_BUSY|SQLITE_LOCKED|40001|40P01|ER_LOCK_DEADLOCK)/;
const LOCKED = /^(55P03|ER_LOCK_WAIT_TIMEOUT)/;
const UNWRITABLE =
  /^(SQLITE_(READONLY|FULL|IOERR|CANTOPEN)|25006|53100|ER_(OPTION_PREVENTS|CANT_EXECUTE_IN_READ|RECORD_FILE_FULL|DISK_FULL|OPEN_AS_READONLY))/;
const AWAY =
  /^(E[A-Z_]*(CONN|PIPE|TIMEDOUT|UNREACH|NOTFOUND|AGAIN|NOENT)|PROTOCOL_|08\w{3}|53\w{3}|55000|57\w{3}|ER_(CON_COUNT|SERVER_SHUTDOWN|QUERY_INTERRUPTED))|^ .*(connect|Queue limit|already released)/i;
const ABOUT_THE_SCHEMA = /^(SQLITE_|42\w{3}|ER_(NO_SUCH_TABLE|BAD_FIELD|PARSE)| )/;

/** Runs a call to a driver, and turns its failure into one of the contract's errors. */
export async function callDriver<T>(call: () => Promise<T>): Promise<T> {
  try {
    return await retryOnCollision(DEADLINE_MS, call);
  } catch (error) {
    throw translate(error);
  }
}

/** A call that collided with another writer changed nothing. Waiting here, not in SQLite, keeps the event loop free. */
export async function retryOnCollision<T>(forMs: number, call: () => Promise<T>): Promise<T> {
  const giveUpAt = performance.now() + forMs;
  for (;;) {
    try {
      return await call();
    } catch (error) {
      if (!COLLIDED.test(signature(error)) || performance.now() > giveUpAt) throw error;
      await sleep(5 + Math.random() * 20);
    }
  }
}

/** The driver's error is left behind on purpose: it holds the query's values, and errors end up in logs. */
function translate(error: unknown): DatabaseError {
  if (error instanceof DatabaseError) return error;
  const text = signature(error);
  const [code] = text.split(' ');
  if (DUPLICATE.test(text)) return new UniqueViolationError('Another row has that value.');
  if (COLLIDED.test(text) || LOCKED.test(text))
    return new DatabaseUnavailableError('The database is locked by another writer.');
  if (UNWRITABLE.test(text))
    return new DatabaseUnavailableError('The database cannot be written: it is read-only or its disk is full.');
  if (error instanceof DeadlineError || AWAY.test(text))
    return new DatabaseUnavailableError('The database is not answering.');
  return new DatabaseError(`The database refused a query: ${ABOUT_THE_SCHEMA.test(text) ? text.trim() : code}`);
}

function signature(error: unknown): string {
  const { code = '', message = '' } = error as { code?: string; message?: string };
  return `${code} ${message}`;
}

/** At start-up no user's data is involved, and the driver's own words are the most useful. */
export function cannotOpen(config: { database?: unknown }, error: unknown): DatabaseError {
  const { code, message } = error as { code?: string; message?: string };
  const where = typeof config.database === 'string' ? config.database : 'of DATABASE_URL';
  const hint = /^(EACCES|EROFS|SQLITE_(READONLY|CANTOPEN))/.test(code ?? '') ? '. Is it or its folder read-only?' : '';
  return new DatabaseError(`Cannot open the database ${where}: ${message || code}${hint}`);
}
