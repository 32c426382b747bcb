// Between a user as callers see it and its row in the database.
import { User as UserRow } from '../../entities/user.js';
import { foldCase, searchText } from '../../entities/user-search-text.js';
import type { DatabaseAdapter, Values } from '../contracts/database-adapter.js';
import { NotFoundError } from '../contracts/model-errors.js';
import { tableOf } from '../models/table-of.js';
import { validate } from '../models/validation.js';
import { VersionedRows } from '../models/versioned-rows.js';
import { hasStrayDot } from './email-address.js';
import { newAddressSchema, type User, type UserFields, userFieldsSchema } from './user-schema.js';

export const usersTable = tableOf(UserRow);

export type RowFields = Required<Omit<Values<UserRow>, 'version'>>;

/** Validates the fields. An `id` or `version` among them is ignored, so a user can be sent back as it came. */
export function toRow(input: UserFields, schema = userFieldsSchema): RowFields {
  const { id: _id, version: _version, ...fields } = input as Partial<User>;
  const user = validate(schema, fields);
  return { ...user, emailKey: foldCase(user.email), searchText: searchText(user) };
}

export const toNewRow = (input: UserFields): RowFields => toRow(input, newAddressSchema);

/** An address that a new user could not have is accepted only if it is the stored one. */
export async function toChangedRow(database: DatabaseAdapter, id: number, input: UserFields): Promise<RowFields> {
  const row = toRow(input);
  if (!hasStrayDot(row.email)) return row;
  const stored = await new VersionedRows(database, usersTable).find(id);
  return row.email === stored?.email ? row : toNewRow(input);
}

export function toUser({ id, fname, lname, email, version }: User): User {
  return { id, fname, lname, email, version };
}

export function noSuchUser(id: number): never {
  throw new NotFoundError(`There is no user ${id}.`);
}
