import { expect, test } from 'vitest';
import { UserModel } from 'plugboard';
import { createDescribedApp } from '../support/described-app.js';
import { json } from '../support/requests.js';
import { susan } from './susan.js';

test('a user is created, read, replaced and deleted, and its id is not used again', async () => {
  await using app = await createDescribedApp();
  const created = await app.fetch('/api/users', json('POST', { ...susan, id: 99, version: 'ignored' }));
  expect([created.status, created.headers.get('location')]).toEqual([201, '/api/users/1']);
  expect(await created.json()).toEqual({ id: 1, ...susan, version: 1 });

  const replaced = await app.fetch('/api/users/1', json('PUT', { fname: 'Sue', email: susan.email }));
  expect(await replaced.json()).toEqual({ id: 1, fname: 'Sue', lname: '', email: susan.email, version: 2 });
  expect(await (await app.fetch('/api/users/1')).json()).toMatchObject({ fname: 'Sue' });

  expect((await app.fetch('/api/users/1', { method: 'DELETE' })).status).toBe(204);
  for (const init of [{}, { method: 'DELETE' }, json('PUT', susan)])
    expect((await app.fetch('/api/users/1', init)).status).toBe(404);
  expect(await (await app.fetch('/api/users', json('POST', susan))).json()).toMatchObject({ id: 2 });
});

test('an ETag gives 304 until the user changes, and If-Match refuses an outdated write', async () => {
  await using app = await createDescribedApp();
  await app.fetch('/api/users', json('POST', susan));
  const etag = (await app.fetch('/api/users/1')).headers.get('etag');
  const status = async (init) => (await app.fetch('/api/users/1', init)).status;

  expect(await status({ headers: { 'if-none-match': `"0", W/${etag}` } })).toBe(304);
  for (const wrong of ['"7"', 'nonsense', ''])
    expect(await status(json('PUT', susan, { 'if-match': wrong }))).toBe(412);
  expect(await status(json('PUT', susan, { 'if-match': `"7", ${etag}` }))).toBe(200);
  expect(await status({ headers: { 'if-none-match': etag } })).toBe(200);
  expect(await status(json('PUT', susan, { 'if-match': etag }))).toBe(412);
  expect(await status({ method: 'DELETE', headers: { 'if-match': etag } })).toBe(412);
  expect(await status(json('PUT', susan, { 'if-match': '*' }))).toBe(200);
});

test('an If-Match without quotes is told what is wrong', async () => {
  await using app = await createDescribedApp();
  await app.fetch('/api/users', json('POST', susan));
  const response = await app.fetch('/api/users/1', json('PUT', susan, { 'if-match': '1' }));

  expect(await response.json()).toMatchObject({ status: 412, detail: expect.stringContaining('with its quotes') });
});

test('a taken email is 409 and names the field, on create and on replace', async () => {
  await using app = await createDescribedApp();
  for (const email of ['Bo@example.com', 'al@example.com'])
    await app.fetch('/api/users', json('POST', { fname: 'A', email }));

  for (const [method, path] of [
    ['POST', '/api/users'],
    ['PUT', '/api/users/2'],
  ]) {
    const response = await app.fetch(path, json(method, { fname: 'B', email: 'bo@EXAMPLE.com' }));
    expect(await response.json()).toMatchObject({
      status: 409,
      errors: { email: expect.stringContaining('no other user') },
    });
  }
});

test('the list pages by id, 25 at a time, and ends with null', async () => {
  await using app = await createDescribedApp();
  for (let n = 1; n <= 30; n++)
    await app.container.get(UserModel).insert({ fname: n % 2 ? 'Odd' : 'Even', email: `${n}@example.com` });
  const list = async (query) => {
    const { users, next } = await (await app.fetch(`/api/users?${query}`)).json();
    return [users[0]?.id, users.length, next];
  };

  expect(await list('q=&limit=&after=')).toEqual([1, 25, 25]);
  expect(await list('after=25&limit=5')).toEqual([26, 5, null]);
  expect(await list('q=even&limit=2&after=2')).toEqual([4, 2, 6]);
  expect(await list('after=9007199254740991')).toEqual([undefined, 0, null]);
});

test('/openapi.json describes every API route with the limits that are enforced', async () => {
  await using app = await createDescribedApp();
  const { openapi, paths } = await (await app.fetch('/openapi.json')).json();

  expect(openapi).toBe('3.1.0');
  expect(Object.keys(paths).sort()).toEqual(['/api/users', '/api/users/{id}', '/livez', '/readyz']);
  expect(paths['/api/users'].post.requestBody.content['application/json'].schema).toMatchObject({
    required: ['fname', 'email'],
    additionalProperties: false,
    properties: { fname: { minLength: 1, maxLength: 100 }, email: { maxLength: 254, pattern: expect.any(String) } },
  });
  expect(paths['/api/users'].get.parameters).toMatchObject([
    { name: 'q', schema: { maxLength: 200 } },
    { name: 'limit', schema: { type: 'integer', default: 25, maximum: 200 } },
    { name: 'after' },
  ]);
  for (const probe of ['/livez', '/readyz']) expect((await app.fetch(probe)).status).toBe(200);
});

test('the answers to a wrong password, and to too many, are as described', async () => {
  const as = (password) => ({ authorization: `Bearer ${password}` });
  await using app = await createDescribedApp({ settings: { ADMIN_PASSWORD: 'right' } }, as('right'));
  const statuses = [];
  for (let guess = 0; guess < 11; guess++)
    statuses.push((await app.fetch('/api/users', { headers: as(guess) })).status);

  expect(statuses).toEqual([...Array(10).fill(401), 429]);
});
