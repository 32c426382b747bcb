import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { migrations } from '../../support/demo-project.js';
import { databaseName, runPlugboard, TYPEORM } from '../../support/processes/plugboard-process.js';
import { describeWith } from '../../support/servers/programs.js';
import { scratchFolder } from '../../support/scratch.js';
import { startMariaDb, startMySql, startPostgres } from '../../support/servers/servers.js';
import { openDirectory, startDirectory } from '../start-directory.js';

const command = TYPEORM;

/** Serves the file that the command line finds in that folder. */
const openIn = (cwd) => openDirectory({ DATABASE_URL: `sqlite:${join(cwd, 'data/plugboard.db')}` });

async function migration(action, settings, cwd = scratchFolder(), ...more) {
  const args = ['--dataSource', resolve('test/support/demo-ormconfig.js'), `migration:${action}`, ...more];
  const { code, stdout, stderr } = await runPlugboard(args, settings, { command, cwd });
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
}

const generate = (settings, cwd?) => migration('generate', settings, cwd, '--check', 'unwanted');

test('the command line shows and reverts what the server has migrated', async () => {
  const server = await startDirectory();
  await server.stop();

  expect(await migration('show', {}, server.cwd)).toMatch(/\[X\] \d+ CreateUsers/);
  expect(await migration('run', {}, server.cwd)).toContain('No migrations are pending');
  expect(await generate({}, server.cwd)).toContain('No changes');
  await migration('revert', {}, server.cwd);
  expect(await migration('show', {}, server.cwd)).toContain('[ ] ');
  expect((await (await openIn(server.cwd)).create('Ada')).status).toBe(201);
});

test('a revert that would delete users is refused', async () => {
  const cwd = scratchFolder();
  const server = await openIn(cwd);
  await server.create('Ada');
  for (const _ of migrations.slice(1)) expect(await migration('revert', {}, cwd)).not.toMatch(/ada@/i);
  const args = ['--dataSource', resolve('test/support/demo-ormconfig.js'), 'migration:revert'];
  const { code, stdout, stderr } = await runPlugboard(
    args,
    { DATABASE_URL: 'sqlite:data/plugboard.db' },
    { command, cwd },
  );

  expect([code, stdout + stderr]).toEqual([1, expect.stringContaining('would delete every user')]);
  expect((await server.request('/api/users/1')).status).toBe(200);
});

describeWith(['POSIX signals'], 'A SQLite file that the command line has created', () => {
  test('is private, and the server works on it', async () => {
    const cwd = scratchFolder();
    expect(await migration('run', {}, cwd)).toMatch(/CreateUsers\d+ has been executed/);

    expect(statSync(join(cwd, 'data/plugboard.db')).mode & 0o777).toBe(0o600);
    expect((await (await openIn(cwd)).create('Ada')).status).toBe(201);
  });
});

for (const [name, start] of Object.entries({ PostgreSQL: startPostgres, MariaDB: startMariaDb, MySQL: startMySql })) {
  describeWith([name], `On ${name}`, () => {
    test('the server and the command line each take up where the other left off', async () => {
      const database = await start();
      onTestFinished(() => database.stop());
      const settings = { DATABASE_URL: await database.createDatabase() };

      await migration('run', settings);
      expect((await (await openDirectory(settings)).create('Ada')).status).toBe(201);
      if (name === 'PostgreSQL') await database.query('CREATE SCHEMA postgres', databaseName(settings.DATABASE_URL));
      expect(await generate(settings)).toContain('No changes');
      expect(await migration('revert', settings)).toContain('has been reverted');
      expect((await (await openDirectory(settings)).request('/readyz')).status).toBe(200);
      expect(await migration('run', settings)).toContain('No migrations are pending');
    });
  });
}

test('migration:create writes a class whose name ends in a timestamp, as the server requires', async () => {
  const cwd = scratchFolder();
  await runPlugboard(['migration:create', 'migrations/add-phone'], {}, { command, cwd });
  const [file] = readdirSync(join(cwd, 'migrations'));

  expect(readFileSync(join(cwd, 'migrations', file), 'utf8')).toMatch(/export class AddPhone\d{13} implements/);
});
