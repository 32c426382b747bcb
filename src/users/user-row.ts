// Between a user as callers see it and its row in the database.
import { tableOf } from '../models/table-of.js';
import { User as UserRow } from '../../entities/user.js';
import { foldCase, searchText } from '../../entities/user-search-text.js';
import { type DatabaseAdapter, UniqueViolationError, type Values } from '../contracts/database-adapter.js';
import { DuplicateError, NotFoundError } from '../contracts/model-errors.js';
import { validate } from '../models/validation.js';
import { VersionedRows } from '../models/versioned-rows.js';
import { type User, type UserFields, userFieldsSchema } from './user-schema.js';

export const usersTable = tableOf(UserRow);

export const userRows = (database: DatabaseAdapter): VersionedRows<UserRow> => new VersionedRows(database, usersTable);

/** Validates the fields. An `id` or `version` among them is ignored, so a user can be sent back as it came. */
export function toRow(input: UserFields): Required<Omit<Values<UserRow>, 'version'>> {
  const { id: _id, version: _version, ...fields } = input as Partial<User>;
  const user = validate(userFieldsSchema, fields);
  return Object.assign(user, { emailKey: foldCase(user.email), searchText: searchText(user) }); // faster than a spread
}

export function toUser({ id, fname, lname, email, version }: User): User {
  return { id, fname, lname, email, version };
}

export function noSuchUser(id: number): never {
  throw new NotFoundError(`There is no user ${id}.`);
}

export function explainDuplicate(error: unknown): never {
  if (!(error instanceof UniqueViolationError)) throw error;
  throw new DuplicateError({ email: 'Enter an email address that no other user has' });
}
