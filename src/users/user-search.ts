import { hash } from 'node:crypto';
import type { User as UserRow } from '../../entities/user.js';
import { foldCase, plainSpelling } from '../../entities/user-search-text.js';
import type { DatabaseAdapter } from '../contracts/database-adapter.js';
import { toUser, usersTable } from './user-row.js';
import type { UserList, UserQuery } from './user-schema.js';

type Search = Required<UserQuery>;

/** Punctuation that people put between words, as in `Norton, S.` or `"Susan Norton" <susan@example.com>`. */
const BETWEEN_WORDS = /[ ,;"“”„«»<>()，；、،؛（）]|\.(?= |$)/;

/** How many rows `findPageBefore` reads at once. It must be well over the largest page. */
const BATCH = 500;

/** `q` is hashed, because a cache key can turn up in a log, and what someone searched for should not. */
export const searchKey = ({ q, limit, after }: Search): string => `users:${after}:${limit}:${q && hash('sha256', q)}`;

/** Pages by id, not by offset, so the last page costs what the first does. Pass `next` as `after`. */
export async function searchUsers(database: DatabaseAdapter, { q, limit, after }: Search): Promise<UserList> {
  const rows = await searchRows(database, { q, after, limit: limit + 1 });
  const users = rows.slice(0, limit).map(toUser);
  return { users, next: rows.length > limit ? (users.at(-1)?.id ?? null) : null };
}

/**
 * An adapter reads only forwards, so this is a binary search for an id that is a little more than one page before `id`.
 * It gives 0, the top of the list, if there is no more than a page.
 */
export async function findPageBefore(database: DatabaseAdapter, { q, limit }: Search, id: number): Promise<number> {
  let [low, high] = [0, id];
  for (let after = 0; low < high; after = Math.floor((low + high) / 2)) {
    const rows = (await searchRows(database, { q, after, limit: BATCH })).filter((row) => row.id < id);
    const lastOfEarlierPage = rows.at(-limit - 1);
    if (rows.length === BATCH)
      low = after + 1; // too far back: the batch may end before `id`
    else if (lastOfEarlierPage) return lastOfEarlierPage.id;
    else high = after;
  }
  return low;
}

/** The first rows after an id that hold every word of `q`. */
async function searchRows(database: DatabaseAdapter, { q, limit, after }: Search): Promise<UserRow[]> {
  const select = (text: string): Promise<UserRow[]> =>
    database.select(usersTable, { id: { greaterThan: after }, searchText: { containsAll: wordsOf(text) } }, limit);
  const plain = plainSpelling(q);
  const exact = foldCase(q);
  if (plain === exact) return select(plain);

  // An adapter that runs no migrations can hold rows with the exact spelling only, and criteria have no "or".
  const rows = (await Promise.all([select(plain), select(exact)])).flat();
  const byId = new Map(rows.map((row) => [row.id, row]));
  return [...byId.values()].sort((a, b) => a.id - b.id).slice(0, limit);
}

/** A search that is all punctuation looks for that punctuation, so that it does not find everyone. */
function wordsOf(text: string): string[] {
  const words = text.split(BETWEEN_WORDS).filter(Boolean);
  return words.length > 0 ? words : text.split(' ').filter(Boolean);
}
