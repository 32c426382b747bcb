import { expect, test, vi } from 'vitest';
import {
  CacheHandler,
  DuplicateError,
  MemoryAdapter,
  MemoryCache,
  NotFoundError,
  OutdatedError,
  UserModel,
} from 'plugboard';
import { susan } from './susan.js';

const model = () => new UserModel(new MemoryAdapter(), new CacheHandler(new MemoryCache()));

test('save inserts a user that has no id, and updates one that has', async () => {
  const users = model();
  const inserted = await users.save(susan);

  expect(inserted).toEqual({ id: 1, ...susan, version: 1 });
  expect(await users.save({ ...inserted, fname: 'Sue' })).toEqual({ ...inserted, fname: 'Sue', version: 2 });
  await expect(users.save({ ...inserted, fname: 'Late' })).rejects.toThrow(OutdatedError);
  await expect(users.save({ ...susan, id: 9 })).rejects.toThrow(NotFoundError);
  await expect(users.save({ ...susan, email: 'SUSAN@example.com' })).rejects.toThrow(DuplicateError);
  expect((await users.fetchAll()).users).toEqual([{ ...inserted, fname: 'Sue', version: 2 }]);
});

test('values are trimmed and composed, the email keeps its case, and the last name may be left out', async () => {
  expect(await model().insert({ fname: ' Zoe\u0308\n', email: ' Zoe@Example.com ' })).toMatchObject({
    fname: 'Zoë',
    lname: '',
    email: 'Zoe@Example.com',
  });
});

test('concurrent updates that name no version all land, each as its own version', async () => {
  const users = model();
  await users.insert(susan);
  const saved = await Promise.all(['a', 'b', 'c'].map((fname) => users.update(1, { ...susan, fname })));

  expect(saved.map(({ version }) => version).sort((a, b) => a - b)).toEqual([2, 3, 4]);
  expect(await users.fetchById(1)).toEqual(saved.find(({ version }) => version === 4));
});

test.each([0, -1, 1.5, NaN, 2 ** 31, 1e30, undefined])('the id %s finds no user', async (id) => {
  const users = model();
  await users.insert(susan);

  expect(await users.fetchById(id)).toBeUndefined();
  await expect(users.delete(id)).rejects.toThrow(NotFoundError);
});

test('an id given as text cannot read a user, before or after that user is cached', async () => {
  const users = model();
  await users.insert(susan);

  expect(await users.fetchById('1')).toBeUndefined();
  await users.fetchById(1);
  expect(await users.fetchById('1')).toBeUndefined();
});

test.each([
  ['Straße', 'STRASSE'],
  ['STRAẞE', 'straße'],
  ['Οδυσσέας', 'ΟΔΥΣ'],
  ['İlker', 'ilker'],
  ['Işık', 'IŞIK'],
  ['Жанна', 'жАН'],
  ['Zoë', 'ZOE\u0308'],
  ['Ann', 'norton\u3000ANN'],
])('%s is found by %s', async (fname, q) => {
  const users = model();
  await users.insert({ fname: 'Other', email: 'other@example.com' });
  await users.insert({ ...susan, fname });

  expect((await users.fetchAll({ q })).users.map((user) => user.fname)).toEqual([fname]);
});

test('every word must occur, and no word spans two fields', async () => {
  const users = model();
  await users.insert(susan);

  for (const q of ['susan smith', 'susannorton']) expect((await users.fetchAll({ q })).users).toEqual([]);
});

test('an adapter is given the columns in their order, and an update keeps its id whatever a mock selects', async () => {
  const insert = vi.fn(async () => 1);
  const database = { insert, select: async () => [{ id: 1, ...susan, version: 1 }], update: async () => 1 };
  const users = new UserModel(database, new CacheHandler(new MemoryCache()));
  await users.insert(susan);

  expect(Object.keys(insert.mock.calls[0][1]).join()).toBe('fname,lname,email,emailKey,searchText,version');
  expect(await users.update(7, susan)).toEqual({ id: 7, ...susan, version: 2 });
});
