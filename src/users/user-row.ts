// Between a user as callers see it and its row in the database.
import { tableOf } from '../../entities/table-of.js';
import { User as UserRow } from '../../entities/user.js';
import type { Values } from '../contracts/database-adapter.js';
import { validate } from '../forms/schema.js';
import { type User, type UserFields, userFieldsSchema } from './user-schema.js';

export const usersTable = tableOf(UserRow);

/** Validates the fields. An `id` or `version` among them is ignored, so a user can be sent back as it came. */
export function toRow(input: UserFields): Omit<Values<UserRow>, 'version'> {
  const { id: _id, version: _version, ...fields } = input as Partial<User>;
  const { fname, lname, email } = validate(userFieldsSchema, fields);
  return { fname, lname, email, emailKey: foldCase(email), searchText: foldCase(`${fname} ${lname} ${email}`) };
}

export function toUser({ id, fname, lname, email, version }: UserRow): User {
  return { id, fname, lname, email, version };
}

export function searchWords(query: string): string[] {
  return foldCase(query).split(' ').filter(Boolean);
}

/**
 * One spelling for all letter cases: ß and SS meet, and so do ς and σ, and İ and i.
 * What it gives is stored, so a change to it needs a migration.
 */
function foldCase(text: string): string {
  return text
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .replaceAll('ς', 'σ')
    .replaceAll('i\u0307', 'i')
    .normalize('NFC');
}
