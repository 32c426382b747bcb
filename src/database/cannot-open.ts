import { DatabaseError } from '../contracts/database-adapter.js';
import type { DriverError } from './constraint-of.js';

const MYSQL_TLS = 'add ssl-ca=FILE&ssl-mode=VERIFY_CA to DATABASE_URL, where FILE is a copy of ca.pem from the server';

/** The driver's own message names options of its constructor, which a user of `DATABASE_URL` cannot reach. */
export const NEEDS_SAFE_PASSWORD =
  `MySQL needs a safe way to receive the password. For TLS, ${MYSQL_TLS}. ` +
  'On a network that you trust, allowPublicKeyRetrieval=true also works. See docs/databases.md.';

/** Each pattern is tried on the database's type, the error's code and its message. The first that matches counts. */
const HINTS = [
  [/^\S+ (EACCES|EROFS|SQLITE_READONLY|SQLITE_CANTOPEN)/, '. Is it or its folder read-only?'],
  [
    // The certificate that MySQL makes for itself has an authority of its own, and names no host.
    /^mysql .*(ER_SECURE_TRANSPORT_REQUIRED|self.signed|_Auto_Generated_|cert's list: $)/,
    `. Name the server's authority with ssl-ca=FILE. If MySQL made its own certificate, ${MYSQL_TLS}.`,
  ],
  [
    /self.signed|unable to verify|unable to get/,
    ". Name the server's authority in DATABASE_URL, with sslrootcert=FILE.",
  ],
  [/Entity metadata for/, ' It must be listed in entities/index.ts.'],
] as const;

/** At start-up no user's data is involved, and the driver's own words are the most useful. */
export function cannotOpen(config: { type: string; database?: unknown }, error: unknown): DatabaseError {
  const { code, message, cause } = error as DriverError & { cause?: unknown };
  const where = typeof config.database === 'string' ? config.database : 'of DATABASE_URL';
  const hint = HINTS.find(([sign]) => sign.test(`${config.type} ${code} ${message}`))?.[1] ?? '';
  const reason = code === 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED' ? NEEDS_SAFE_PASSWORD : `${message || code}${hint}`;
  const bug = [cause, error].find(isMistakeInCode);
  return new DatabaseError(`Cannot open the database ${where}: ${reason}`, bug ? { cause: bug } : undefined);
}

/** A mistake in a migration or an entity keeps its stack. It is known by name: under Jest, `instanceof` can miss it. */
function isMistakeInCode(error: unknown): boolean {
  const name = (error as Error | undefined)?.name;
  return name === 'TypeError' || name === 'ReferenceError';
}
