// What the feature asks of the database, besides the search.
import { type DatabaseAdapter, UniqueViolationError } from '../contracts/database-adapter.js';
import { DuplicateError } from '../contracts/model-errors.js';
import { type ExpectedVersion, VersionedRows } from '../models/versioned-rows.js';
import { type RowFields, toUser, usersTable } from './user-row.js';
import type { User } from './user-schema.js';

export async function findUser(database: DatabaseAdapter, id: number): Promise<User | undefined> {
  const row = await new VersionedRows(database, usersTable).find(id);
  return row && toUser(row);
}

export function insertUser(database: DatabaseAdapter, row: RowFields): Promise<User> {
  return new VersionedRows(database, usersTable).insert(row).then(toUser, explainDuplicate);
}

export function updateUser(
  database: DatabaseAdapter,
  id: number,
  row: RowFields,
  expected: ExpectedVersion,
): Promise<User> {
  return new VersionedRows(database, usersTable).update(id, row, expected).then(toUser, explainDuplicate);
}

export async function deleteUser(database: DatabaseAdapter, id: number, expected: ExpectedVersion): Promise<void> {
  await new VersionedRows(database, usersTable).delete(id, expected);
}

/** Makes a check that fails while the table cannot be read. */
export function usersTableCheck(database: DatabaseAdapter): () => Promise<unknown> {
  return () => database.select(usersTable, {}, 1);
}

function explainDuplicate(error: unknown): never {
  if (!(error instanceof UniqueViolationError)) throw error;
  throw new DuplicateError({ email: 'Enter an email address that no other user has' });
}
