import { join } from 'node:path';
import { UserModel } from 'plugboard';
import { expect, test } from 'vitest';
import { createDefaultApp } from '../../support/default-app.js';
import { scratchFolder } from '../../support/scratch.js';
import { susan } from '../susan.js';

const SCHEMES = ['sqlite', 'sqlite3'];

test.for([SCHEMES, SCHEMES.toReversed()])('a file written through %s: opens through %s:', async ([first, second]) => {
  const path = join(scratchFolder(), 'users.db');
  const li = { fname: '李', lname: "O'Neil 🙂", email: 'Li@example.com' };
  {
    await using app = await createDefaultApp({ settings: { DATABASE_URL: `${first}:${path}` } });
    const users = app.container.get(UserModel);
    await users.insert(li);
    await users.delete((await users.insert(susan)).id);
  }

  await using app = await createDefaultApp({ settings: { DATABASE_URL: `${second}:${path}` } });
  const users = app.container.get(UserModel);
  expect((await users.fetchAll({ q: "o'neil" })).users).toEqual([{ id: 1, ...li, version: 1 }]);
  expect((await users.insert(susan)).id).toBe(3);
  await expect(users.insert({ ...li, email: 'li@example.com' })).rejects.toMatchObject({ name: 'DuplicateError' });
});
