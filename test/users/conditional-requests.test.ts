import { afterAll, expect, test } from 'vitest';
import { DatabaseAdapter, ForeignKeyViolationError, MemoryAdapter, UserModel } from 'plugboard';
import { createDescribedApp } from '../support/described-app.js';
import { json } from '../support/requests.js';
import { susan } from './susan.js';

const app = await createDescribedApp();
afterAll(() => app.close());
const users = app.container.get(UserModel);

let count = 0;
const fields = () => ({ fname: 'Ada', email: `${++count}@example.com` });
const send = (method, path, headers) =>
  app.fetch(path, ['PUT', 'POST'].includes(method) ? json(method, fields(), headers) : { method, headers });

test.each([
  [{ 'if-match': '"1"' }, 200, true],
  [{ 'if-match': '*' }, 200, true],
  [{ 'if-match': 'W/"1"' }, 200, true],
  [{ 'if-match': '"1-gzip"' }, 200, true],
  [{ 'if-match': '"a,b", ,"7",W/"1-br"' }, 200, true],
  [{ 'if-match': 'W/"2"' }, 412, false],
  [{ 'if-match': '"11", "01", "1-other", "*", "7,1"' }, 412, false],
  [{ 'if-none-match': '"2"' }, 200, true],
  [{ 'if-none-match': '*' }, 304, false],
  [{ 'if-none-match': '"2", W/"1-gzip"' }, 304, false],
  [{ 'if-match': '"1"', 'if-none-match': '"2"' }, 200, true],
  [{ 'if-match': '"1"', 'if-none-match': '"1"' }, 304, false],
  [{ 'if-match': '"2"', 'if-none-match': '"1"' }, 412, false],
  [{ 'if-match': '"2"', 'if-none-match': '"3"' }, 412, false],
  [{ 'if-unmodified-since': 'Sat, 01 Jan 2000 00:00:00 GMT' }, 200, true],
  [{ 'if-modified-since': 'Fri, 01 Jan 2100 00:00:00 GMT' }, 200, true],
])('at version 1, with %j a read is %i, and that a write is made is %s', async (headers, status, written) => {
  const [replaced, deleted] = [await users.insert(fields()), await users.insert(fields())];

  for (const method of ['GET', 'HEAD'])
    expect((await send(method, `/api/users/${replaced.id}`, headers)).status).toBe(status);
  expect((await send('PUT', `/api/users/${replaced.id}`, headers)).status).toBe(written ? 200 : 412);
  expect((await send('DELETE', `/api/users/${deleted.id}`, headers)).status).toBe(written ? 204 : 412);
  expect((await users.fetchById(replaced.id)).version).toBe(written ? 2 : 1);
  expect(await users.fetchById(deleted.id)).toEqual(written ? undefined : deleted);
});

test.each([{ 'if-match': '*' }, { 'if-match': '"1"' }, { 'if-match': 'nonsense' }, { 'if-none-match': '*' }])(
  'a user who is not there is 404 in spite of %j',
  async (headers) => {
    for (const method of ['GET', 'PUT', 'DELETE'])
      expect((await send(method, '/api/users/9999', headers)).status).toBe(404);
  },
);

test.each([
  [{ 'if-match': '*' }, 200, 201],
  [{ 'if-match': '"1"' }, 412, 412],
  [{ 'if-none-match': '*' }, 304, 412],
  [{ 'if-none-match': '"1"' }, 200, 201],
])('the list exists and has no ETag, so with %j a read is %i and a POST %i', async (headers, read, post) => {
  expect((await send('GET', '/api/users', headers)).status).toBe(read);
  expect((await send('POST', '/api/users', headers)).status).toBe(post);
});

test('of concurrent writes that all refuse version 2, one is made', async () => {
  const { id } = await users.insert(fields());
  const answers = await Promise.all(
    [1, 2, 3, 4].map(() => send('PUT', `/api/users/${id}`, { 'if-none-match': '"2"' })),
  );

  expect(answers.filter(({ ok }) => ok)).toHaveLength(1);
});

test('the description names the User, and the 409 for one that another table refers to', async () => {
  class Referred extends MemoryAdapter {
    override delete = () => Promise.reject(new ForeignKeyViolationError('Another record refers to this one.'));
  }
  await using own = await createDescribedApp({
    rebind: (c) => c.rebind(DatabaseAdapter).toConstantValue(new Referred()),
  });
  await own.fetch('/api/users', json('POST', susan));
  const { components } = await (await own.fetch('/openapi.json')).json();

  expect((await own.fetch('/api/users/1', { method: 'DELETE' })).status).toBe(409);
  expect(components.schemas.User.required).toEqual(['id', 'fname', 'lname', 'email', 'version']);
  expect(components.schemas.UserList.properties.users.items).toEqual({ $ref: '#/components/schemas/User' });
});

const put = (user, changes, headers?) =>
  app.fetch(`/api/users/${user.id}`, json('PUT', { ...user, ...changes }, headers));

test.each([
  [2, {}, 200],
  [1, {}, 409],
  ['1', {}, 409],
  [3, {}, 409],
  [0, {}, 409],
  [1, { 'if-none-match': '"7"' }, 409],
  [undefined, {}, 200],
  [null, {}, 200],
  [1, { 'if-match': '"2"' }, 200],
  [1, { 'if-match': '*' }, 200],
  [2, { 'if-match': '"1"' }, 412],
])('at version 2, a PUT with the version %j in its body and %j is %i', async (version, headers, status) => {
  const user = await users.insert(fields());
  await put(user, { lname: 'Theirs' });

  expect((await put(user, { lname: 'Mine', version }, headers)).status).toBe(status);
  expect((await users.fetchById(user.id)).lname).toBe(status === 200 ? 'Mine' : 'Theirs');
});

test('of several who send back the user that they read, one wins, and the others are told the new version', async () => {
  const user = await users.insert(fields());
  const answers = await Promise.all(['A', 'B', 'C'].map((lname) => put(user, { lname })));
  const [won, ...lost] = await Promise.all(answers.toSorted((a, b) => a.status - b.status).map((one) => one.json()));

  expect(await users.fetchById(user.id)).toEqual(won);
  const refusal = { status: 409, errors: { version: 'The user is now at version 2' } };
  expect(lost).toMatchObject([refusal, refusal]);
});

test('a PUT that is sent twice is no conflict, and is saved once', async () => {
  const user = await users.insert(fields());
  const send = async () => (await put(user, { lname: 'Byron' })).json();
  const saved = { ...user, lname: 'Byron', version: 2 };
  expect([await send(), await send()]).toEqual([saved, saved]);
});
