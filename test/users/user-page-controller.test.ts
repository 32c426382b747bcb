import { expect, test, vi } from 'vitest';
import { DatabaseAdapter, DatabaseUnavailableError, UserModel } from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';
import { form } from '../support/requests.js';
import { susan } from './susan.js';

test('a saved form leads to the user, and saving it twice makes one user', async () => {
  await using app = await createDefaultApp();
  const responses = await Promise.all([1, 2].map(() => app.fetch('/users/save', form(susan))));

  expect(responses.map(({ status, headers }) => `${status} ${headers.get('location')}`).sort()).toEqual([
    '303 /users/1',
    '409 null',
  ]);
  expect((await app.container.get(UserModel).fetchAll()).users).toHaveLength(1);
});

test('the fields take their constraints from the schema', async () => {
  await using app = await createDefaultApp();
  const page = await (await app.fetch('/users/create')).text();

  expect(page).toContain('name="fname" required pattern=".{1,100}" autocomplete="given-name"');
  expect(page).toContain('name="lname" pattern=".{0,100}" autocomplete="family-name"');
  expect(page).toContain('name="email" required pattern=".{1,254}" autocomplete="email"');
});

test.each([{}, { version: 'x' }])('an edit with the version %j is 422 and changes nothing', async (version) => {
  await using app = await createDefaultApp();
  await app.container.get(UserModel).insert(susan);

  expect((await app.fetch('/users/update/1', form({ ...susan, fname: 'Sue', ...version }))).status).toBe(422);
  expect(await app.container.get(UserModel).fetchById(1)).toMatchObject(susan);
});

test('a tick replaces only the save that its page showed, and a mistake after a conflict is no tick', async () => {
  await using app = await createDefaultApp();
  const users = app.container.get(UserModel);
  await users.insert(susan);
  await users.update(1, { ...susan, fname: 'Anna' });
  const post = (more) => app.fetch('/users/update/1', form({ ...susan, version: '2', refused: '1', ...more }));

  expect(await (await post({ email: 'wrong' })).text()).toMatch(/name="version"[^>]* value="1"/);
  await users.update(1, { ...susan, fname: 'Bea' });
  const again = await post({ overrule: 'on' });
  expect([again.status, await again.text()]).toEqual([409, expect.not.stringContaining(' checked')]);
  expect(await users.fetchById(1)).toMatchObject({ fname: 'Bea' });
});

test('a form keeps what was typed when the user is gone, or the database is', async () => {
  await using app = await createDefaultApp();
  const gone = await app.fetch('/users/update/1', form({ ...susan, version: '1' }));
  vi.spyOn(app.container.get(DatabaseAdapter), 'insert').mockRejectedValue(new DatabaseUnavailableError('It is away.'));
  const away = await app.fetch('/users/save', form(susan));

  expect([gone.status, away.status, away.headers.get('retry-after')]).toEqual([404, 503, '2']);
  for (const response of [gone, away]) expect(await response.text()).toContain('value="Norton"');
});

test('asking to delete deletes nothing, and adding the samples twice adds them once', async () => {
  await using app = await createDefaultApp();
  for (const _ of [1, 2]) expect((await app.fetch('/users/samples', form({}))).status).toBe(303);
  await app.fetch('/users/delete/1');

  expect((await app.container.get(UserModel).fetchAll()).users).toHaveLength(6);
});

test('the next page keeps the search', async () => {
  await using app = await createDefaultApp();
  for (const n of [1, 2, 3])
    await app.container.get(UserModel).insert({ fname: n === 2 ? 'Other' : 'R&D', email: `${n}@example.com` });
  const [, next] = /href="([^"]+)" rel="next"/.exec(await (await app.fetch('/users?q=r%26d&limit=1')).text());
  const page = await (await app.fetch(next.replaceAll('&amp;', '&'))).text();

  expect(page.match(/\d@example.com/g)).toEqual(['3@example.com']);
  expect(page).not.toContain('rel="next"');
});

test('the previous page keeps the search, and is there after the last page has lost its only row', async () => {
  await using app = await createDefaultApp();
  for (const n of [1, 2, 3, 4, 5, 6])
    await app.container.get(UserModel).insert({ fname: n === 3 ? 'Other' : 'R&D', email: `${n}@example.com` });
  const deleted = await app.fetch('/users/delete/6?q=r%26d&limit=2&after=5', form({}));
  const pages = [];
  for (let path = deleted.headers.get('location'); path;) {
    const page = await (await app.fetch(path)).text();
    pages.push(page.match(/\d(?=@example.com)/g));
    path = /href="([^"]+)" rel="prev"/.exec(page)?.[1].replaceAll('&amp;', '&');
  }

  expect(pages).toEqual([null, ['4', '5'], ['1', '2']]);
});

test('deleting asks again if the user was saved after the question, and a program need send no version', async () => {
  await using app = await createDefaultApp();
  const users = app.container.get(UserModel);
  for (const email of [susan.email, 'other@example.com']) await users.insert({ ...susan, email });
  const confirm = (page) =>
    app.fetch('/users/delete/1', form({ version: /name="version"[^>]* value="(\d+)"/.exec(page)[1] }));
  const question = await (await app.fetch('/users/delete/1')).text();
  await users.update(1, { ...susan, lname: 'Newer' });
  const refused = await confirm(question);
  const secondQuestion = await refused.text();

  expect([refused.status, secondQuestion]).toEqual([409, expect.stringMatching(/Susan Newer.*has been changed/s)]);
  await confirm(secondQuestion);
  await app.fetch('/users/delete/2', { method: 'POST' });
  expect((await users.fetchAll()).users).toEqual([]);
});
