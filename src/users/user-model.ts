import type { User as UserRow } from '../../entities/user.js';
import { CacheHandler } from '../cache/cache-handler.js';
import { DatabaseAdapter } from '../contracts/database-adapter.js';
import { inject } from '../contracts/inject.js';
import { validate } from '../models/validation.js';
import { type ExpectedVersion, VersionedRows } from '../models/versioned-rows.js';
import { explainDuplicate, toChangedRow, toNewRow, toUser, usersTable } from './user-row.js';
import { type User, type UserFields, type UserList, type UserQuery, userQuerySchema } from './user-schema.js';
import { findPageBefore, searchKey, searchUsers } from './user-search.js';

export class UserModel {
  /** Injected by constructor: it can do nothing without these two, so it never exists without them. */
  constructor(
    @inject(DatabaseAdapter) private readonly database: DatabaseAdapter,
    @inject(CacheHandler) private readonly cache: CacheHandler,
  ) {}

  async fetchById(id: number): Promise<User | undefined> {
    if (!Number.isSafeInteger(id)) return undefined;
    return this.cache.remember(`user:${id}`, `user:${id}`, async () => {
      const row = await this.#rows.find(id);
      return row && toUser(row);
    });
  }

  async fetchAll(query: UserQuery = {}): Promise<UserList> {
    const search = validate(userQuerySchema, query);
    return this.cache.remember('users', searchKey(search), () => searchUsers(this.database, search));
  }

  /** Gives the `after` of the page that ends just before this id. */
  async pageBefore(id: number, query: UserQuery = {}): Promise<number> {
    return findPageBefore(this.database, validate(userQuerySchema, query), id);
  }

  async insert(fields: UserFields): Promise<User> {
    return this.#afterWrite(this.#rows.insert(toNewRow(fields)));
  }

  async update(id: number, fields: UserFields, expected?: ExpectedVersion): Promise<User> {
    const row = await toChangedRow(fields, () => this.#rows.find(id));
    return this.#afterWrite(this.#rows.update(id, row, expected), id);
  }

  async delete(id: number, expected?: ExpectedVersion): Promise<void> {
    await this.#afterWrite(this.#rows.delete(id, expected), id);
  }

  save(user: UserFields & { id?: number; version?: number }): Promise<User> {
    return user.id === undefined ? this.insert(user) : this.update(user.id, user, user.version);
  }

  /** Not injected: it has no state, and reaches the outside world only through the database that was injected. */
  get #rows(): VersionedRows<UserRow> {
    return new VersionedRows(this.database, usersTable);
  }

  /** Drops the cached copies. It does so after an error too, since a write that timed out may have been stored. */
  async #afterWrite(writing: Promise<User>, id?: number): Promise<User> {
    try {
      const row = await writing.catch(explainDuplicate);
      id = row.id;
      return toUser(row);
    } finally {
      await this.cache.invalidate('users', ...(id === undefined ? [] : [`user:${id}`]));
    }
  }
}
