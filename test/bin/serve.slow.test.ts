import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bundledCommand } from '../support/processes/bundled-command.js';
import { asOrdinaryUser, runPlugboard, startPlugboard } from '../support/processes/plugboard-process.js';
import { describeWith } from '../support/servers/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { freePort } from '../support/servers/servers.js';

const command = await bundledCommand();

/** A start that fails prints one line, and nothing on standard output. */
const refusal = (cause) => ({
  code: 1,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^plugboard: .*${cause}.*\n$`)),
});

test('it serves on loopback, and prints its URL and what each contract is bound to', async () => {
  const server = await startPlugboard();

  expect(server.output.stdout.split('\n')).toEqual([
    `Plugboard is serving http://127.0.0.1:${server.port}`,
    '  Cacheable       → MemoryCache',
    '  DatabaseAdapter → TypeOrmAdapter',
    '  Renderable      → WiringNotice',
    `See the wiring at ${server.url}/wiring`,
    '',
  ]);
  expect((await server.request('/readyz')).status).toBe(200);
});

test('.env is read from the working directory, and the environment wins', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, '.env'), 'DATABASE_URL=sqlite3:from-file.db\nCACHE_URL=file:cache\n');
  const { output } = await startPlugboard({ CACHE_URL: 'none:' }, { cwd, command });

  expect(output.stdout).toMatch(/→ NullCache\n.*→ Sqlite3Adapter\n/);
  expect(readdirSync(cwd)).toContain('from-file.db');
});

test.each([
  [{ PORT: 'eighty' }, 'PORT must be a whole number from 0 to 65535'],
  [{ DATABASE_URL: 'oracle://admin:hunter2@127.0.0.1/app' }, 'DATABASE_URL must be sqlite:PATH'],
  [{ HOST: '0.0.0.0' }, 'HOST must be a loopback address.*unless ADMIN_PASSWORD is set'],
])('the setting %o stops the start before anything is created', async (settings, cause) => {
  const cwd = scratchFolder();
  const result = await runPlugboard([], settings, { cwd, command });

  expect(result).toEqual(refusal(cause));
  expect(result.stderr).not.toContain('hunter2');
  expect(readdirSync(cwd)).toEqual([]);
});

test('a taken port stops the start, which closes what it had opened', async () => {
  const { port } = await startPlugboard({ DATABASE_URL: 'memory:' }, { command });
  const cwd = scratchFolder();
  const result = await runPlugboard([], { PORT: port, CACHE_URL: resolve('test/fixtures/talking-cache.js') }, { cwd });

  expect(result).toEqual({ ...refusal(`127.0.0.1:${port}: the port is taken`), stdout: 'cache: closed\n' });
  expect(readdirSync(join(cwd, 'data'))).toEqual(['plugboard.db']);
});

test.each(['postgres', 'mysql'])('an unreachable %s is named without its password', async (scheme) => {
  const port = await freePort();
  const result = await runPlugboard(
    [],
    { DATABASE_URL: `${scheme}://admin:hunter2@127.0.0.1:${port}/app` },
    { command },
  );

  expect(result).toEqual(refusal(`Cannot open the database.*ECONNREFUSED 127.0.0.1:${port}`));
  expect(result.stderr).not.toContain('hunter2');
});

describe.each(['sqlite', 'sqlite3'])('Through %s:', (scheme) => {
  const settings = { DATABASE_URL: `${scheme}:data/app.db` };

  test('a file that is no database stops the start, and is not overwritten', async () => {
    const cwd = scratchFolder();
    mkdirSync(join(cwd, 'data'));
    writeFileSync(join(cwd, 'data/app.db'), 'Dear diary');

    expect(await runPlugboard([], settings, { cwd, command })).toEqual(refusal('app.db: .*file is not a database'));
    expect(readFileSync(join(cwd, 'data/app.db'), 'utf8')).toBe('Dear diary');
    expect(readdirSync(join(cwd, 'data'))).toEqual(['app.db']);
  });

  describeWith(['POSIX signals'], 'file modes', () => {
    test('a read-only data folder stops the start, whether it is empty or holds a database', async () => {
      const empty = { ...asOrdinaryUser(), command };
      mkdirSync(join(empty.cwd, 'data'), 0o555);
      expect(await runPlugboard([], settings, empty)).toEqual(refusal('app.db: .*read-only'));

      const used = { ...asOrdinaryUser(), command };
      await (await startPlugboard(settings, used)).stop();
      const before = readFileSync(join(used.cwd, 'data/app.db'));
      chmodSync(join(used.cwd, 'data'), 0o500);
      const result = await runPlugboard([], settings, used);
      chmodSync(join(used.cwd, 'data'), 0o700);

      expect(result).toEqual(refusal('app.db: .*read-only'));
      expect(readFileSync(join(used.cwd, 'data/app.db')).equals(before)).toBe(true);
    });
  });
});
