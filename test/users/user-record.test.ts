import { DuplicateError, NotFoundError, OutdatedError, UserModel, UserRecordFactory, ValidationError } from 'plugboard';
import { beforeEach, expect, test, vi } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import { susan } from './susan.js';

let users, record;

beforeEach(async () => {
  const app = await createDefaultApp();
  users = app.container.get(UserModel);
  record = app.container.get(UserRecordFactory);
  await users.insert(susan);
  return () => app.close();
});

const bo = { fname: 'Bo', email: 'bo@example.com' };

test('the factory loads a record by id, a new object each time', async () => {
  expect(await record(1)).toMatchObject({ ...susan, id: 1, version: 1, changed: false });
  expect(await record(1)).not.toBe(await record(1));
});

test.for([0, 2, NaN])('the factory refuses the id %d, which no user has', async (id) => {
  await expect(record(id)).rejects.toThrow(NotFoundError);
});

test('a new record is inserted by its first save, and updated by the next', async () => {
  const user = Object.assign(await record(), bo);
  expect(user.id).toBeUndefined();
  await user.save();
  user.lname = 'Li';
  await user.save();
  expect(await users.fetchById(user.id)).toEqual({ ...bo, lname: 'Li', id: 2, version: 2 });
});

test('a record saves itself when its block ends, and not before', async () => {
  {
    await using user = await record(1);
    user.fname = 'Sue';
    expect((await users.fetchById(1)).fname).toBe('Susan');
  }
  expect(await users.fetchById(1)).toMatchObject({ fname: 'Sue', version: 2 });
});

test('a block that throws saves too', async () => {
  async function work() {
    await using user = await record(1);
    user.fname = 'Sue';
    throw new Error('later');
  }
  await expect(work()).rejects.toThrow('later');
  expect((await users.fetchById(1)).fname).toBe('Sue');
});

test('a record that is untouched, or changed back, writes nothing', async () => {
  {
    await using _blank = await record();
    await using user = await record(1);
    user.fname = 'Sue';
    user.fname = 'Susan';
  }
  expect((await users.fetchAll()).users).toEqual([{ ...susan, id: 1, version: 1 }]);
});

test.for(['id', 'version', 'changed', 'nickname'])('%s cannot be set', async (name) => {
  const user = await record(1);
  expect(() => (user[name] = 7)).toThrow(TypeError);
});

test('after a save the record holds the cleaned values', async () => {
  const user = Object.assign(await record(1), { fname: ' Zoe\u0308 ' });
  await user.save();
  expect(user).toMatchObject({ fname: 'Zoë', version: 2, changed: false });
});

test.for([
  ['an invalid email', 'nobody', ValidationError],
  ['a taken email', 'SUSAN@example.com', DuplicateError],
])('a save with %s fails, and the record can be corrected', async ([, email, error]) => {
  const user = Object.assign(await record(), bo, { email });
  await expect(user.save()).rejects.toThrow(error);
  expect(user).toMatchObject({ email, id: undefined, changed: true });
  user.email = bo.email;
  await user.save();
  expect(await users.fetchById(user.id)).toMatchObject(bo);
});

test('a record does not overwrite what someone saved after it was loaded', async () => {
  const user = Object.assign(await record(1), { fname: 'Late' });
  await users.update(1, { ...susan, fname: 'First' });
  await expect(user.save()).rejects.toThrow(OutdatedError);
  expect((await users.fetchById(1)).fname).toBe('First');
});

test('a field that is set while a save is under way is kept for the next', async () => {
  const user = Object.assign(await record(1), { fname: 'Sue' });
  const spy = vi.spyOn(UserModel.prototype, 'save').mockImplementationOnce((fields) => {
    user.lname = 'Lee';
    return users.save(fields);
  });
  await user.save();
  spy.mockRestore();
  expect(user).toMatchObject({ fname: 'Sue', lname: 'Lee', changed: true });
  await user.save();
  expect(await users.fetchById(1)).toMatchObject({ fname: 'Sue', lname: 'Lee', version: 3 });
});

test('saves that overlap make one user, and do not collide with each other', async () => {
  const user = Object.assign(await record(), bo);
  await Promise.all([user.save(), user.save()]);
  user.lname = 'Li';
  await Promise.all([user.save(), user.save()]);
  expect((await users.fetchAll({ after: 1 })).users).toEqual([{ ...bo, lname: 'Li', id: 2, version: 2 }]);
});
