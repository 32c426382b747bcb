import { DatabaseAdapter, UserModel } from 'plugboard';
import { DataSource } from 'typeorm';
import { beforeAll, expect, test } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import * as demo from '../support/demo-project.js';
import { describeDatabases, serverDatabases } from '../support/servers/databases.js';
import { freePort } from '../support/servers/servers.js';

const ada = { fname: 'Ada', email: 'ada@example.com' };

class Broken1797811400000 {
  up = (runner) => runner.query('NONSENSE');
}

describeDatabases(serverDatabases, (createDatabase, name, query) => {
  const isPostgres = name.endsWith('PostgreSQL');
  const databases = () => query(isPostgres ? 'SELECT datname FROM pg_database ORDER BY 1' : 'SHOW DATABASES');
  let databaseServer, before;
  beforeAll(async () => {
    databaseServer = await createDatabase();
    await query(`CREATE DATABASE plugboard_test_${'0'.repeat(32)}`); // as of another run
    before = await databases();
  });

  test('20 apps at once have a migrated database each, and drop those and no other', async () => {
    const apps = await Promise.all(Array.from({ length: 20 }, () => createDefaultApp({ databaseServer })));
    const users = await Promise.all(apps.map((app) => app.container.get(UserModel).insert(ada)));
    expect(users.map(({ id }) => id)).toEqual(Array(20).fill(1));
    expect(await databases()).toHaveLength(before.length + 20);

    await Promise.all(apps.map((app) => app.close()));
    expect(await databases()).toEqual(before);
    const tables = isPostgres ? "SELECT 1 FROM pg_tables WHERE schemaname = 'public'" : 'SHOW TABLES';
    expect(await query(tables, new URL(databaseServer).pathname.slice(1))).toEqual([]);
  });

  test.for([
    ['a bad setting', { settings: { PORT: 'x' } }, 'PORT must be'],
    ['a missing binding', { rebind: (container) => container.unbind(DatabaseAdapter) }, 'DatabaseAdapter'],
    ['a migration', { project: { ...demo, migrations: [...demo.migrations, Broken1797811400000] } }, 'Broken'],
  ])('a start that fails because of %s leaves no database', async ([, options, cause]) => {
    await expect(createDefaultApp({ databaseServer, ...options })).rejects.toThrow(cause);
    expect(await databases()).toEqual(before);
  });

  test('the URL needs no database, and a transaction that is left open does not hold up the drop', async () => {
    const app = await createDefaultApp({ databaseServer: databaseServer.replace(/\/\w+$/, '') });
    const runner = (await app.container.getAsync(DataSource)).createQueryRunner();
    await runner.startTransaction();
    await runner.query('DELETE FROM users');

    await app.close();
    expect(await databases()).toEqual(before);
  });

  test('a user who may not create databases is told which right is missing, and with that right it works', async () => {
    const user = isPostgres ? 'visitor' : 'visitor@localhost';
    await query(`CREATE USER ${user}`);
    const options = { databaseServer: databaseServer.replace(/\/\/.*@/, '//visitor@') };
    await expect(createDefaultApp(options)).rejects.toThrow(/databaseServer: .*denied.*(CREATEDB|plugboard_test_%)/s);

    await query(isPostgres ? `ALTER USER ${user} CREATEDB` : `GRANT ALL ON \`plugboard_test_%\`.* TO ${user}`);
    await (await createDefaultApp(options)).close();
    expect(await databases()).toEqual(before);
  });
});

test.for([undefined, ''])('with a databaseServer of %j, the app is on SQLite in memory', async (databaseServer) => {
  await using app = await createDefaultApp({ databaseServer });
  expect(app.settings.database).toEqual({ kind: 'sqlite', location: ':memory:' });
});

test('another kind of URL, DATABASE_URL as well, and a server that is down are refused, with no password shown', async () => {
  const down = `postgres://app:secret@127.0.0.1:${await freePort()}/app`;
  for (const [options, cause] of [
    [{ databaseServer: 'sqlite:test.db' }, /^databaseServer must be .*postgres:/],
    [{ databaseServer: down, settings: { DATABASE_URL: 'memory:' } }, /^DATABASE_URL .*databaseServer/],
    [{ databaseServer: down }, /databaseServer: .*ECONNREFUSED/],
    [{ databaseServer: 'mysql://app:secret/x@127.0.0.1/app' }, /databaseServer: .*%2F/],
  ]) {
    const { message } = await createDefaultApp(options).catch((error) => error);
    expect(message).toMatch(cause);
    expect(message).not.toContain('secret');
  }
});
