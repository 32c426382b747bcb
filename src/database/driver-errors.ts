import { setTimeout as sleep } from 'node:timers/promises';
import { DeadlineError } from '../concurrency/deadline.js';
import {
  DatabaseError,
  DatabaseUnavailableError,
  ForeignKeyViolationError,
  UnfitValueError,
  UniqueViolationError,
} from '../contracts/database-adapter.js';

/** How long one statement may take, waiting for a connection or a lock included. */
export const DEADLINE_MS = 3000;

export const LOCKED = 'is locked by another writer';

interface DriverError {
  code?: string;
  errno?: number;
  sqlState?: string;
  syscall?: string;
  fatal?: boolean;
  message?: string;
}

/** SQLite and PostgreSQL are known by the start of a code. MySQL is known by number: its driver misnames MariaDB's. */
const CONDITIONS = {
  duplicate: { codes: ['23505'], mysql: [1062, 1586], message: 'UNIQUE constraint failed' },
  reference: { codes: ['23503', '23001'], mysql: [1216, 1217, 1451, 1452], message: 'FOREIGN KEY constraint failed' },
  unfit: { codes: ['22001', '22003', '22007', '22008', '22021', '22P02'], mysql: [1264, 1292, 1366, 1406] },
  collided: { codes: ['SQLITE_BUSY', 'SQLITE_LOCKED', '40001', '40P01'], mysql: [1020, 1213] },
  locked: { codes: ['55P03'], mysql: [1205, 3572] },
  unwritable: {
    codes: ['SQLITE_READONLY', 'SQLITE_FULL', 'SQLITE_IOERR', 'SQLITE_CANTOPEN', '25006', '53100'],
    mysql: [3, 1021, 1030, 1036, 1114, 1290, 1792, 1836],
  },
  // Lost, timed out, shutting down, or short of something: memory, threads, a quota of queries.
  away: {
    codes: ['SQLITE_NOMEM', 'SQLITE_PROTOCOL', 'PROTOCOL_', '08', '25P03', '25P04', '53', '55000', '57', '58'],
    mysql: [1037, 1038, 1041, 1047, 1053, 1135, 1180, 1206, 1226, 1317, 1637, 1927, 1969, 3024, 4031],
  },
  // The message of these names a table or a column. That of any other may quote a value.
  schema: { codes: ['SQLITE_', '42', '25P02', '23502'], mysql: [1048, 1054, 1142, 1146, 1364] },
};

function is(name: keyof typeof CONDITIONS, error: unknown): boolean {
  const { code = '', errno = 0, sqlState, message = '' } = error as DriverError;
  const condition = CONDITIONS[name];
  if (sqlState !== undefined) return condition.mysql.includes(errno);
  if ('message' in condition && code.startsWith('SQLITE_CONSTRAINT')) return message.includes(condition.message);
  return condition.codes.some((start) => code.startsWith(start));
}

export const isCollision = (error: unknown): boolean => is('collided', error);

/** A statement that collided with another writer changed nothing. Waiting here, not in SQLite, keeps the event loop free. */
export async function retryOnCollision<T>(forMs: number, call: () => Promise<T>): Promise<T> {
  const giveUpAt = performance.now() + forMs;
  for (;;) {
    try {
      return await call();
    } catch (error) {
      if (!isCollision(error) || performance.now() > giveUpAt) throw error;
      await sleep(5 + Math.random() * 20);
    }
  }
}

/** The driver's error is left behind on purpose: it holds the query's values, and errors end up in logs. */
export function translate(error: unknown, sql: string): DatabaseError {
  if (error instanceof DatabaseError) return error;
  if (is('duplicate', error)) return new UniqueViolationError('Another row has that value.');
  if (is('reference', error)) return new ForeignKeyViolationError(aboutReference(sql));
  if (is('unfit', error))
    return new UnfitValueError('A value is too long or too large for its field, or of another type.');
  if (is('collided', error) || is('locked', error)) return unavailable(LOCKED, error);
  if (is('unwritable', error)) return unavailable('cannot be written: it is read-only or its disk is full', error);
  if (is('away', error) || isDisconnection(error)) return unavailable('is not answering', error);

  const code = codeOf(error);
  const detail = is('schema', error) || !code ? (error as DriverError).message : '';
  return new DatabaseError(`The database refused a query: ${[code, detail].join(' ').trim()}`);
}

function codeOf(error: unknown): string {
  const { code = '', errno, sqlState } = error as DriverError;
  return sqlState === undefined ? code : `${errno} ${code}`.trim();
}

/** The client reads the message. The log has the stack, so the driver's code goes there. */
export function unavailable(state: string, cause: unknown): DatabaseUnavailableError {
  const error = new DatabaseUnavailableError(`The database ${state}.`);
  error.stack += `\n    caused by ${codeOf(cause) || String(cause)}`;
  return error;
}

function aboutReference(sql: string): string {
  if (/^\s*DELETE/i.test(sql)) return 'This cannot be deleted while other records refer to it.';
  return 'This would leave a record that refers to one which does not exist.';
}

function isDisconnection(error: unknown): boolean {
  const { code, syscall, fatal, message = '' } = error as DriverError;
  if (error instanceof DeadlineError || syscall !== undefined || fatal) return true;
  return code === undefined && /connect|not queryable|already released/i.test(message); // `pg` gives these no code
}

const HINTS = [
  [/^(EACCES|EROFS|SQLITE_READONLY|SQLITE_CANTOPEN)/, '. Is it or its folder read-only?'],
  [
    /self.signed|unable to verify|unable to get/,
    ". Name the server's authority in DATABASE_URL, with sslrootcert=FILE.",
  ],
  [/Entity metadata for/, ' It must be listed in entities/index.ts.'],
] as const;

/** At start-up no user's data is involved, and the driver's own words are the most useful. */
export function cannotOpen(config: { database?: unknown }, error: unknown): DatabaseError {
  const { code, message, cause } = error as DriverError & { cause?: unknown };
  const where = typeof config.database === 'string' ? config.database : 'of DATABASE_URL';
  const hint = HINTS.find(([sign]) => sign.test(`${code} ${message}`))?.[1] ?? '';
  // A mistake in the code of a migration or an entity keeps its stack.
  const bug = [cause, error].find((one) => one instanceof TypeError || one instanceof ReferenceError);
  return new DatabaseError(`Cannot open the database ${where}: ${message || code}${hint}`, bug && { cause: bug });
}
