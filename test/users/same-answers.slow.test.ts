import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UserModel } from 'plugboard';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import { describeWith } from '../support/servers/programs.js';
import { json } from '../support/requests.js';
import { susan } from './susan.js';
import { startRedis } from '../support/servers/servers.js';
import { allDatabases, describeDatabases } from '../support/servers/databases.js';

let app, folder, redis;

beforeAll(() => void (folder = mkdtempSync(join(tmpdir(), 'plugboard-'))));
afterAll(async () => {
  rmSync(folder, { recursive: true, force: true });
  await redis?.stop();
});

const caches = [
  { name: 'MemoryCache', before: 'SQLite', needs: [], url: () => 'memory:' },
  { name: 'FileCache', before: 'Sqlite3Adapter', needs: [], url: () => `file:${folder}` },
  { name: 'NullCache', before: '', needs: [], url: () => 'none:' },
  { name: 'RedisCache', before: 'PostgreSQL', needs: ['Redis'], url: async () => (redis ??= await startRedis()).url },
];

async function send(path, init?) {
  const response = await app.fetch(`/api/users${path}`, init);
  return { status: response.status, body: response.status === 204 ? undefined : await response.json() };
}
const post = (user) => send('', json('POST', user));
const put = (id, user, headers?) => send(`/${id}`, json('PUT', user, headers));
const list = async (query = {}) => (await send(`?${String(new URLSearchParams(query))}`)).body;
const namesFor = async (q) => (await list({ q })).users.map(({ fname }) => fname);
const statusesOf = (answers) => answers.map(({ status }) => status).sort((a, b) => a - b);
const atOnce = (length, request) => Promise.all(Array.from({ length }, (_, index) => request(index)));

async function add(...names) {
  const users = [];
  for (const fname of names) users.push((await post({ fname, email: `u${users.length}@example.com` })).body);
  return users;
}

function sameAnswers() {
  test('an email is unique whatever its letter case, also at the same moment', async () => {
    const emails = ['Bo@example.com', 'bo@example.com', 'BO@EXAMPLE.COM', 'bO@Example.com'];
    const answers = await Promise.all(emails.map((email) => post({ fname: 'Bo', email })));
    expect(statusesOf(answers)).toEqual([201, 409, 409, 409]);
    expect((await list()).users).toMatchObject([{ email: emails[answers.findIndex(({ status }) => status === 201)] }]);

    const { body: other } = await post(susan);
    expect((await put(other.id, { ...susan, email: 'bo@EXAMPLE.com' })).status).toBe(409);
    expect((await put(other.id, { ...susan, email: 'SUSAN@example.com' })).status).toBe(200);
  });

  test('names in any script come back as they were sent, from the database and from the cache', async () => {
    const names = ['🙂', '李', "O'Neil", 'a\\b"c', '🙂'.repeat(100), 'ΐ'.repeat(100)];
    const users = await add(...names);
    expect(users.map(({ fname }) => fname)).toEqual(names);
    for (const user of [...users, ...users]) expect((await send(`/${user.id}`)).body).toEqual(user);
    expect(await list()).toEqual({ users, next: null });
  });

  test('search ignores letter case in any script and accents, and has no wildcards', async () => {
    await add(
      'Émile',
      'Emile',
      'ΟΔΥΣΣΕΥΣ',
      'Жанна',
      'Straße',
      '李',
      '🙂',
      '🙃',
      'a_b',
      'axb',
      '100%',
      '1000',
      "O'Neil",
    );
    const finds = {
      éMILE: ['Émile', 'Emile'],
      EMILE: ['Émile', 'Emile'],
      οδυσσευς: ['ΟΔΥΣΣΕΥΣ'],
      ЖАН: ['Жанна'],
      STRASSE: ['Straße'],
      李: ['李'],
      '🙂': ['🙂'],
      a_b: ['a_b'],
      '100%': ['100%'],
      "o'n": ["O'Neil"],
      'O’N': ["O'Neil"],
      '\\': [],
      'U1@ mile': ['Emile'],
    };
    for (const [q, names] of Object.entries(finds)) expect({ q, names: await namesFor(q) }).toEqual({ q, names });
  });

  test('pages follow the ids, and show each change at once', async () => {
    const [e, d, c, b, a] = await add('e', 'd', 'c', 'b', 'a');
    expect(await list({ limit: 2 })).toEqual({ users: [e, d], next: d.id });
    expect(await list({ limit: 2, after: d.id })).toEqual({ users: [c, b], next: b.id });

    const { body: changed } = await put(e.id, susan);
    expect(await list({ limit: 2 })).toEqual({ users: [changed, d], next: d.id });
    await send(`/${c.id}`, { method: 'DELETE' });
    expect(await list({ limit: 2, after: d.id })).toEqual({ users: [b, a], next: null });
  });

  test('a deleted user is gone, and its id is not used again', async () => {
    const [{ id }] = await add('a');
    expect((await send(`/${id}`)).status).toBe(200);
    expect((await send(`/${id}`, { method: 'DELETE' })).status).toBe(204);
    expect((await send(`/${id}`)).status).toBe(404);
    expect((await post(susan)).body.id).toBeGreaterThan(id);
  });

  test('an id out of range is not found', async () => {
    const [{ id: real }] = await add('a');
    for (const id of [0, -1, 2 ** 31, 2 ** 32 + real, Number.MAX_SAFE_INTEGER, '9'.repeat(30)]) {
      const answers = [await send(`/${id}`), await put(id, susan), await send(`/${id}`, { method: 'DELETE' })];
      expect({ id, statuses: statusesOf(answers) }).toEqual({ id, statuses: [404, 404, 404] });
    }
    expect(await list({ after: Number.MAX_SAFE_INTEGER })).toEqual({ users: [], next: null });
  });

  test('50 writes at once all succeed', async () => {
    const answers = await atOnce(50, (index) => post({ fname: `n${index}`, email: `u${index}@example.com` }));
    expect(statusesOf(answers)).toEqual(Array(50).fill(201));
    expect((await list({ limit: 200 })).users).toEqual(answers.map(({ body }) => body).sort((a, b) => a.id - b.id));
  });

  test('of 20 updates at once with one If-Match, exactly one wins', async () => {
    const [{ id }] = await add('a');
    const answers = await atOnce(20, (index) => put(id, { ...susan, fname: `n${index}` }, { 'if-match': '"1"' }));
    expect(statusesOf(answers)).toEqual([200, ...Array(19).fill(412)]);
    const winner = answers.findIndex(({ status }) => status === 200);
    expect((await send(`/${id}`)).body).toEqual({ ...susan, id, fname: `n${winner}`, version: 2 });
  });
}

// With no cache, each answer is the database's own. Each cache is then tried in front of one database.
describeDatabases(allDatabases, (createDatabase, database) => {
  for (const { name, needs, url } of caches.filter(({ before }) => database.endsWith(before))) {
    describeWith(needs, `with ${name}`, () => {
      beforeAll(async () => {
        app = await createDefaultApp({ settings: { DATABASE_URL: await createDatabase(), CACHE_URL: await url() } });
      });
      afterEach(async () => {
        const users = app.container.get(UserModel);
        for (const { id } of (await users.fetchAll({ limit: 200 })).users) await users.delete(id);
      });
      afterAll(() => app?.close());
      sameAnswers();
    });
  }
});
