import { DeadlineError } from '../contracts/deadline.js';
import {
  CheckViolationError,
  DatabaseError,
  DatabaseUnavailableError,
  ForeignKeyViolationError,
  UnfitValueError,
  UniqueViolationError,
} from '../contracts/database-adapter.js';
import { sleep } from '../contracts/real-time.js';
import { NEEDS_SAFE_PASSWORD } from './cannot-open.js';
import { constraintOf, type DriverError } from './constraint-of.js';
import { RAISE_THE_LIMIT } from './time-limits.js';

const LOCKED = 'The database is locked by another writer.';
export const LOCKED_TOO_LONG = `${LOCKED} ${RAISE_THE_LIMIT}`;
export const NOT_ANSWERING = 'The database is not answering.';

/** SQLite and PostgreSQL are known by the start of a code. MySQL is known by number: its driver misnames MariaDB's. */
const CONDITIONS = {
  duplicate: { codes: ['23505'], mysql: [1062, 1586], message: 'UNIQUE constraint failed' },
  reference: { codes: ['23503', '23001'], mysql: [1216, 1217, 1451, 1452], message: 'FOREIGN KEY constraint failed' },
  check: { codes: ['23514'], mysql: [3819, 4025], message: 'CHECK constraint failed' },
  unfit: { codes: ['22001', '22003', '22007', '22008', '22021', '22P02'], mysql: [1264, 1292, 1366, 1406] },
  collided: { codes: ['SQLITE_BUSY', 'SQLITE_LOCKED', '40001', '40P01'], mysql: [1020, 1213] },
  lockedTooLong: { codes: ['SQLITE_BUSY'], mysql: [1205] },
  locked: { codes: ['55P03'], mysql: [3572] },
  timedOut: { codes: ['57014'], mysql: [1969, 3024] },
  unwritable: {
    codes: ['SQLITE_READONLY', 'SQLITE_FULL', 'SQLITE_IOERR', 'SQLITE_CANTOPEN', '25006', '53100'],
    mysql: [3, 1021, 1030, 1036, 1114, 1290, 1792, 1836],
  },
  // Lost, shutting down, or short of something: memory, threads, a quota of queries.
  unreachable: {
    codes: ['SQLITE_NOMEM', 'SQLITE_PROTOCOL', 'PROTOCOL_', '08', '25P03', '25P04', '53', '55000', '57', '58'],
    mysql: [1037, 1038, 1041, 1047, 1053, 1135, 1180, 1206, 1226, 1317, 1637, 1927, 4031],
  },
  noTable: { codes: ['42P01'], mysql: [1146] },
  // Only these errors' messages are shown: they name a table or a column. Other messages may quote a value.
  schema: { codes: ['SQLITE_', '42', '25P02', '23502'], mysql: [1048, 1054, 1142, 1146, 1364] },
};

function is(name: keyof typeof CONDITIONS, error: unknown): boolean {
  const { code = '', errno = 0, sqlState, message = '' } = error as DriverError;
  const condition = CONDITIONS[name];
  if (sqlState !== undefined) return condition.mysql.includes(errno);
  if ('message' in condition && String(code).startsWith('SQLITE_CONSTRAINT'))
    return message.replace(/^\w+: /, '').startsWith(condition.message);
  return condition.codes.some((start) => String(code).startsWith(start));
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

/** The driver's error is not kept as the cause: it holds the query's values, and errors end up in logs. */
export function translate(error: unknown, sql: string): DatabaseError {
  if (error instanceof DatabaseError) return error;
  const constraint = constraintOf(error as DriverError);
  if (is('duplicate', error)) return uniqueViolation(constraint);
  if (is('check', error))
    return new CheckViolationError(withConstraint('A value fails a CHECK of its table.', constraint), { constraint });
  // A page shows this message to a person, who can do nothing with the constraint's name.
  if (is('reference', error)) return new ForeignKeyViolationError(aboutReference(sql), { constraint });
  if (is('unfit', error))
    return new UnfitValueError('A value is too long or too large for its field, or of another type.');
  if (is('lockedTooLong', error)) return unavailable(LOCKED_TOO_LONG, error);
  if (is('collided', error) || is('locked', error)) return unavailable(LOCKED, error);
  if (is('timedOut', error) || error instanceof DeadlineError)
    return unavailable(`The database did not answer in time. ${RAISE_THE_LIMIT}`, error);
  if (is('unwritable', error))
    return unavailable('The database cannot be written: it is read-only or its disk is full.', error);
  if (is('unreachable', error) || isDisconnection(error)) return unavailable(NOT_ANSWERING, error);

  const code = codeOf(error);
  const detail = is('schema', error) || !code ? (error as DriverError).message : constraint;
  const lacksTable = is('noTable', error) || detail?.includes('no such table');
  const cure = lacksTable ? '. Is its migration listed in entities/index.ts?' : '';
  return new DatabaseError(`The database refused a query: ${[code, detail].join(' ').trim()}${cure}`);
}

export function uniqueViolation(constraint: string | undefined): UniqueViolationError {
  return new UniqueViolationError(withConstraint('Another row has that value.', constraint), { constraint });
}

const withConstraint = (message: string, constraint: string | undefined): string =>
  constraint ? `${message} Constraint: ${constraint}` : message;

/** The driver knows only MySQL's names for the numbers, and MariaDB gives some of them other meanings. */
function codeOf(error: unknown): string {
  const { code = '', errno = 0, sqlState } = error as DriverError;
  return sqlState === undefined ? code : `${errno} (SQLSTATE ${sqlState})`;
}

/** The client reads the message. The log has the stack, so what only a developer needs goes there. */
export function unavailable(message: string, cause: unknown): DatabaseUnavailableError {
  const code = codeOf(cause);
  const reason = code === 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED' ? NEEDS_SAFE_PASSWORD : code || String(cause);
  const error = new DatabaseUnavailableError(message);
  error.stack += `\n    caused by ${reason}`;
  return error;
}

function aboutReference(sql: string): string {
  if (/^\s*DELETE/i.test(sql)) return 'This cannot be deleted while other records refer to it.';
  return 'This would leave a record that refers to one which does not exist.';
}

function isDisconnection(error: unknown): boolean {
  const { code, syscall, fatal, message = '' } = error as DriverError;
  if (syscall !== undefined || fatal) return true;
  return code === undefined && /connect|not queryable|already released/i.test(message); // `pg` gives these no code
}
