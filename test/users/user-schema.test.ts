import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { DatabaseAdapter, UserModel } from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';
import { form, json } from '../support/requests.js';
import { susan } from './susan.js';
import { usersTable } from './stored/old-rows.js';

let app, users;
beforeAll(async () => {
  app = await createDefaultApp();
  users = app.container.get(UserModel);
});
afterEach(async () => {
  for (const { id } of (await users.fetchAll()).users) await users.delete(id);
});
afterAll(() => app?.close());

const post = (fields) => app.fetch('/api/users', json('POST', { ...susan, ...fields }));

test.each(['\u200b', '\u200b \u2060', '\u00ad', '\u202e', '\u3164', '\u2800', '\ufe0f', '\u0301', '\u{e0041}'])(
  'a name with nothing to see is refused: %#',
  async (blank) => {
    for (const field of ['fname', 'lname']) {
      const response = await post({ [field]: blank });
      expect([response.status, (await response.json()).errors]).toEqual([
        422,
        { [field]: expect.stringContaining('invisible') },
      ]);
    }
  },
);

test.each(['علی\u200cرضا', '👩\u200d🔬', '-'])('the name %s is kept whole', async (fname) => {
  expect(await (await post({ fname })).json()).toMatchObject({ fname });
});

test.each([
  ['ida@bücher.example', 'ida@xn--bcher-kva.example'],
  ['Ida@BU\u0308CHER.Example', 'Ida@xn--bcher-kva.Example'],
  ['ida@faß.example', 'ida@xn--fa-hia.example'],
  ['ida@οδος.example', 'ida@xn--pxavbm.example'],
  ['ida@نامه\u200cای.example', 'ida@xn--mgba3gch31f060k.example'],
  ['ida@ශ්\u200dරී.example', 'ida@xn--10cl1a0b660p.example'],
  ['ida@XN--BCHER-KVA.example', 'ida@XN--BCHER-KVA.example'],
  ['ida@xn--a.example', 'ida@xn--a.example'],
])('%s is stored as %s, is found and taken in both spellings, and survives its form', async (typed, stored) => {
  const user = await (await post({ email: typed })).json();
  const [, shown] = /value="([^"]*)" id="email"/.exec(await (await app.fetch(`/users/update/${user.id}`)).text());
  await app.fetch(`/users/update/${user.id}`, form({ ...susan, email: shown, version: 1 }));

  expect(await app.container.get(DatabaseAdapter).select(usersTable)).toMatchObject([
    { email: stored, emailKey: stored.toLowerCase(), version: 2 },
  ]);
  for (const email of [typed, stored]) {
    expect((await users.fetchAll({ q: email })).users).toHaveLength(1);
    expect((await app.fetch('/users/save', form({ ...susan, email }))).status).toBe(409);
  }
});

test('domains that only look alike belong to different users', async () => {
  for (const name of ['faß', 'fass', 'οδος', 'οδοσ', 'bücher', 'bucher']) {
    expect((await post({ email: `ida@${name}.example` })).status).toBe(201);
  }
});

test.each([
  'ΟΔΟΣ',
  'a\u200db',
  'ex\u00adample',
  '１２３',
  'bü%63her',
  'bü/cher',
  'bü cher',
  'ü'.repeat(60),
  'ü.'.repeat(40) + 'a',
])('a domain that is unclear or too long is refused, not changed: %s', async (name) => {
  const response = await post({ email: `ida@${name}.example` });
  expect([response.status, Object.keys((await response.json()).errors)]).toEqual([422, ['email']]);
});

test.each([
  ['?after=5&q=a%26b&back=//example.org', '/users?q=a%26b&after=5'],
  ['?q=//example.org%0D%0A/', '/users?q=%2F%2Fexample.org%20%20%2F'],
  ['?after=//example.org', '/users'],
  ['?q=%ff', '/users'],
])('deleting from the place %s leads to %s', async (place, location) => {
  const { id } = await users.insert(susan);
  const response = await app.fetch(`/users/delete/${id}${place}`, form({}));

  expect([response.status, response.headers.get('location')]).toEqual([303, location]);
});

test.each(['a..b@example.com', '.a@example.com', 'a.@example.com'])(
  '%s is refused when it is new, and a user who has it already stays editable',
  async (email) => {
    const other = await users.insert(susan);
    const refusals = [
      await post({ email }),
      await app.fetch('/users/save', form({ ...susan, email })),
      await app.fetch(`/api/users/${other.id}`, json('PUT', { ...susan, email })),
      await app.fetch(`/users/update/${other.id}`, form({ ...susan, email, version: 1 })),
    ];
    for (const response of refusals) {
      expect([response.status, await response.text()]).toEqual([422, expect.stringContaining('no dot at the start')]);
    }

    const row = { ...susan, email, emailKey: email, searchText: email, version: 1 };
    const id = await app.container.get(DatabaseAdapter).insert(usersTable, row);
    expect(await (await app.fetch(`/users/update/${id}`)).text()).toContain(`value="${email}"`);
    await app.fetch(`/users/update/${id}`, form({ ...susan, email: ` ${email}`, version: 1 }));
    await app.fetch(`/api/users/${id}`, json('PUT', { fname: 'Sue', email }));
    await expect(users.update(id, { ...susan, email: `${email}.au` })).rejects.toThrow('no dot at the start');
    expect(await users.fetchById(id)).toMatchObject({ fname: 'Sue', email, version: 3 });
  },
);
