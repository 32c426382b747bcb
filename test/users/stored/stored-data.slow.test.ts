import { copyFileSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { bundledCommand } from '../../support/processes/bundled-command.js';
import { databaseName, eventually, runPlugboard } from '../../support/processes/plugboard-process.js';
import { openDirectory, startDirectory } from '../start-directory.js';
import { describeWith } from '../../support/servers/programs.js';
import { scratchFolder } from '../../support/scratch.js';
import { describeDatabases, serverDatabases } from '../../support/servers/databases.js';

const command = await bundledCommand();
const RELEASE_0_1 = readFileSync('test/users/fixtures/release-0.1.sql', 'utf8');
const FROM_THE_FUTURE = "INSERT INTO migrations (timestamp, name) VALUES (4102444800000, 'AddPets4102444800000')";
const REFUSED = { code: 1, stderr: expect.stringMatching(/^plugboard: .*newer release.*AddPets4102444800000.*\n$/) };

describe.each(['sqlite', 'sqlite3'])('Through %s:', (scheme) => {
  const settings = { DATABASE_URL: `${scheme}:users.db` };
  const settingsIn = (folder) => ({ DATABASE_URL: `${scheme}:${join(folder, 'users.db')}` });

  function folderWith(sql) {
    const cwd = scratchFolder();
    new Database(join(cwd, 'users.db')).exec(sql).close();
    return cwd;
  }

  test('a database of release 0.1 opens with its users, their search, their uniqueness and their ids', async () => {
    const server = await openDirectory(settingsIn(folderWith(RELEASE_0_1)));

    expect(await server.users()).toEqual([
      { id: 1, fname: 'Susan', lname: "O'Neil", email: 'Susan@Example.com', version: 2 },
      { id: 2, fname: 'Jürgen', lname: 'Straße', email: 'js@example.com', version: 1 },
      { id: 3, fname: '李🙂', lname: '', email: 'li@example.com', version: 1 },
    ]);
    expect((await server.request('/api/users?q=JÜRGEN+straße')).body.users).toMatchObject([{ id: 2 }]);
    expect((await server.create('SUSAN')).status).toBe(409);
    expect((await server.create('Ada')).body.id).toBe(5);
  });

  test.each(['DELETE', 'WAL'])('a newer database in %s mode is refused, and not a byte changes', async (mode) => {
    const cwd = folderWith(`PRAGMA journal_mode = ${mode}; ${RELEASE_0_1} ${FROM_THE_FUTURE}`);
    const before = readFileSync(join(cwd, 'users.db'));

    expect(await runPlugboard([], settings, { cwd, command })).toMatchObject(REFUSED);
    expect(readFileSync(join(cwd, 'users.db')).equals(before)).toBe(true);
    expect(readdirSync(cwd)).toEqual(['users.db']);
  });

  test('a backup taken while it serves writes restores all that was answered before', async () => {
    const server = await startDirectory(settings);
    const created = [];
    const write = async (count) => {
      for (let n = 0; n < count; n++) created.push((await server.create(`user${created.length}`)).body);
    };
    await write(20);
    const before = [...created];
    const writing = write(40);
    await server.request('/livez');
    const backup = join(scratchFolder(), 'backup.db');
    new Database(join(server.cwd, 'users.db')).exec(`VACUUM INTO '${backup}'`).close();
    await writing;

    const cwd = scratchFolder();
    copyFileSync(backup, join(cwd, 'users.db'));
    const restored = await (await openDirectory(settingsIn(cwd))).users();
    expect(restored.slice(0, 20)).toEqual(before);
    expect(restored).toEqual(created.slice(0, restored.length));
  });
});

describeDatabases(serverDatabases, (createDatabase, _, queryServer) => {
  test('a newer database is refused and unchanged', async () => {
    const DATABASE_URL = await createDatabase();
    const query = (sql) => queryServer(sql, databaseName(DATABASE_URL));
    const contents = () => Promise.all(['users', 'migrations'].map((table) => query(`SELECT * FROM ${table}`)));
    await (await openDirectory({ DATABASE_URL })).create('Ada');
    await query(FROM_THE_FUTURE);
    const before = await contents();

    expect(await runPlugboard([], { DATABASE_URL }, { command })).toMatchObject(REFUSED);
    expect(await contents()).toEqual(before);
  });
});

describeWith(['POSIX signals'], 'File modes', () => {
  test.each(['sqlite', 'sqlite3'])('%s: only their owner can read the data and cache files', async (scheme) => {
    const server = await startDirectory({ DATABASE_URL: `${scheme}:data/users.db`, CACHE_URL: 'file:cache' });
    await server.create('Ada');
    await eventually(async () => {
      await server.request('/api/users/1');
      expect(readdirSync(join(server.cwd, 'cache'))).toHaveLength(2);
    });

    const names = readdirSync(server.cwd, { recursive: true });
    expect(names).toEqual(expect.arrayContaining(['data', 'data/users.db', 'data/users.db-wal']));
    expect(names.filter((name) => statSync(join(server.cwd, name)).mode & 0o077)).toEqual([]);
  });
});
