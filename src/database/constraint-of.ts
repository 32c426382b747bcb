/** The fields that the four drivers put on an error. TypeORM copies them to its own. */
export interface DriverError {
  code?: string;
  message?: string;
  syscall?: string;
  // mysql2
  errno?: number;
  sqlState?: string;
  fatal?: boolean;
  // pg
  severity?: string;
  constraint?: string;
  detail?: string;
}

/**
 * A message can quote a value, and a value can imitate a message. So each pattern is tied to the start of the message,
 * and the one that has to pass over a value is tied to the end as well.
 */
const NAME_IN_MESSAGE = [
  /^(?:\w+: )?(?:UNIQUE|CHECK) constraint failed: (.+)/s, // SQLite
  /^Duplicate entry '.*' for key '([^']+)'$/s, // MySQL and MariaDB
  /^Cannot [\w ]+: a foreign key constraint fails \(.*?, CONSTRAINT `([^`]+)`/,
  /^Check constraint '(.+)' is violated\.$/, // MySQL
  /^CONSTRAINT `(.+?)` failed for /, // MariaDB
];

/** PostgreSQL's detail starts with `Key (shop, code)=(`, and the values follow. */
const COLUMNS_IN_DETAIL = /^Key (\([^()]+\))=\(/;

/** The name of the constraint that was violated, or its columns, as far as the database tells. Never a value. */
export function constraintOf({ constraint, detail = '', message = '' }: DriverError): string | undefined {
  if (constraint) return [constraint, COLUMNS_IN_DETAIL.exec(detail)?.[1]].join(' ').trim();
  return NAME_IN_MESSAGE.map((pattern) => pattern.exec(message)?.[1]).find(Boolean);
}
