import { CacheHandler } from '../cache/cache-handler.js';
import { DatabaseAdapter } from '../contracts/database-adapter.js';
import { inject } from '../contracts/inject.js'; // Inversify's `inject`, with its types checked
import { validate } from '../models/validation.js';
import type { ExpectedVersion } from '../models/versioned-rows.js';
import { deleteUser, findUser, insertUser, updateUser } from './user-queries.js';
import { toChangedRow, toNewRow } from './user-row.js';
import { type User, type UserFields, type UserList, type UserQuery, userQuerySchema } from './user-schema.js';
import { findPageBefore, searchKey, searchUsers } from './user-search.js';

/**
 * Reads and writes users. It shows constructor injection: it can do nothing without a database and a cache, so it asks
 * for both in its constructor, and never exists without them. For setter injection, see src/forms/form-generator.ts.
 */
export class UserModel {
  // The decorator `@inject(Token)` tells the container what to pass. The model never learns which class is bound there.
  // A CacheHandler wraps whichever Cacheable is bound, and has the two methods that a model needs.
  constructor(
    @inject(DatabaseAdapter) private readonly database: DatabaseAdapter,
    @inject(CacheHandler) private readonly cache: CacheHandler,
  ) {}

  // `remember(subject, key, load)` gives the value that is cached under `key`, or else calls `load` and caches that.
  // A subject names a group of cached values. `invalidate(subject)` drops the whole group.

  async fetchById(id: number): Promise<User | undefined> {
    if (!Number.isSafeInteger(id)) return undefined;
    const subject = `user:${id}`;
    const key = subject; // this group has only one value
    return this.cache.remember(subject, key, () => findUser(this.database, id));
  }

  /** Gives one page of the list. Each search and page has its own key, under the subject `users`. */
  async fetchAll(query: UserQuery = {}): Promise<UserList> {
    const search = validate(userQuerySchema, query);
    return this.cache.remember('users', searchKey(search), () => searchUsers(this.database, search));
  }

  /** For a "Previous" link. With pages of 25, `pageBefore(51)` gives 25, so that page is `fetchAll({ after: 25 })`. */
  async pageBefore(id: number, query: UserQuery = {}): Promise<number> {
    return findPageBefore(this.database, validate(userQuerySchema, query), id);
  }

  // Each write drops the cached copies in `finally`, because a write that timed out may still have been stored.

  async insert(fields: UserFields): Promise<User> {
    const row = toNewRow(fields); // throws if a field is not valid
    let user: User | undefined;
    try {
      user = await insertUser(this.database, row);
      return user;
    } finally {
      await this.#dropCachedCopies(user?.id);
    }
  }

  /** Each write raises the user's version. If `expected` is given, this throws unless the user has that version. */
  async update(id: number, fields: UserFields, expected?: ExpectedVersion): Promise<User> {
    const row = await toChangedRow(this.database, id, fields); // throws if a field is not valid
    try {
      return await updateUser(this.database, id, row, expected);
    } finally {
      await this.#dropCachedCopies(id);
    }
  }

  async delete(id: number, expected?: ExpectedVersion): Promise<void> {
    try {
      await deleteUser(this.database, id, expected);
    } finally {
      await this.#dropCachedCopies(id);
    }
  }

  save(user: UserFields & { id?: number; version?: number }): Promise<User> {
    return user.id === undefined ? this.insert(user) : this.update(user.id, user, user.version);
  }

  /** Drops the pages of the list, and this user. An insert that failed has no id. */
  #dropCachedCopies(id: number | undefined): Promise<void> {
    return id === undefined ? this.cache.invalidate('users') : this.cache.invalidate('users', `user:${id}`);
  }
}
