import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { migrations } from '../../support/demo-project.js';
import { databaseName, runPlugboard, TYPEORM } from '../../support/processes/plugboard-process.js';
import { describeDatabases, serverDatabases } from '../../support/servers/databases.js';
import { scratchFolder } from '../../support/scratch.js';
import { openDirectory } from '../start-directory.js';

const command = TYPEORM;

/** Serves the file that the command line finds in that folder. */
const openIn = (cwd) => openDirectory({ DATABASE_URL: `sqlite:${join(cwd, 'data/plugboard.db')}` });

async function migration(action, settings, cwd = scratchFolder(), ...more) {
  const args = ['--dataSource', resolve('test/support/demo-ormconfig.js'), `migration:${action}`, ...more];
  const { code, stdout, stderr } = await runPlugboard(args, settings, { command, cwd });
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
}

test('the command line makes a private file that the server works on, and reverts all but the users', async () => {
  const cwd = scratchFolder();
  expect(await migration('run', {}, cwd)).toMatch(/CreateUsers\d+ has been executed/);
  expect(statSync(join(cwd, 'data/plugboard.db')).mode & 0o777).toBe(process.platform === 'win32' ? 0o666 : 0o600);
  const server = await openIn(cwd);
  await server.create('Ada');

  for (const _ of migrations.slice(1)) expect(await migration('revert', {}, cwd)).not.toMatch(/ada@/i);
  const args = ['--dataSource', resolve('test/support/demo-ormconfig.js'), 'migration:revert'];
  const { code, stdout, stderr } = await runPlugboard(args, {}, { command, cwd });
  expect([code, stdout + stderr]).toEqual([1, expect.stringContaining('would delete every user')]);
  expect(await migration('show', {}, cwd)).toMatch(/\[X\] \d+ CreateUsers.*\[ \] /s);
  expect(await (await openIn(cwd)).names()).toEqual(['Ada']);
});

test('migration:generate names the data that would go, and the lines that list the new file', async () => {
  const cwd = scratchFolder();
  await (await openIn(cwd)).stop();
  // As if the entity had just lost this column.
  new Database(join(cwd, 'data/plugboard.db')).exec('ALTER TABLE users ADD COLUMN phone text').close();
  mkdirSync(join(cwd, 'entities'));
  writeFileSync(join(cwd, 'entities/pet.ts'), "@Entity('pets')\nexport class Pet {}");
  const args = ['-d', resolve('test/support/demo-ormconfig.js'), 'migration:generate', 'entities/migrations/no-phone'];
  const { code, stderr } = await runPlugboard([...args, '--timestamp', '1797811500000'], {}, { command, cwd });

  expect(code).toBe(0);
  expect(stderr).toMatch(/users\.phone is erased.*RENAME COLUMN/);
  expect(stderr).toContain("import { NoPhone1797811500000 } from './migrations/1797811500000-no-phone.js';");
  expect(stderr).toContain("import { Pet } from './pet.js';");
});

describeDatabases(serverDatabases, (createDatabase, name, query) => {
  test('the server and the command line each take up where the other left off', async () => {
    const settings = { DATABASE_URL: await createDatabase() };
    await migration('run', settings);
    expect((await (await openDirectory(settings)).create('Ada')).status).toBe(201);
    if (name.endsWith('PostgreSQL')) await query('CREATE SCHEMA postgres', databaseName(settings.DATABASE_URL));
    expect(await migration('generate', settings, undefined, '--check', 'unwanted')).toContain('No changes');
    expect(await migration('revert', settings)).toContain('has been reverted');
    expect(await (await openDirectory(settings)).names()).toEqual(['Ada']);
  });
});

test('migration:create writes a class whose name ends in a timestamp, as the server requires', async () => {
  const cwd = scratchFolder();
  await runPlugboard(['migration:create', 'migrations/add-phone'], {}, { command, cwd });
  const [file] = readdirSync(join(cwd, 'migrations'));

  expect(readFileSync(join(cwd, 'migrations', file), 'utf8')).toMatch(/export class AddPhone\d{13} implements/);
});
