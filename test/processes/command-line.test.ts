import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runPlugboard } from '../support/plugboard-process.js';
import { scratchFolder } from '../support/scratch.js';

const SOUND = resolve('test/fixtures/sound-project.js');
const FAULTY = resolve('test/fixtures/faulty-project.js');
const FORMATS = [
  ['text', /^\w+ \(.*root\)\n/],
  ['json', /^\{\n[^]*\n\}\n$/],
  ['dot', /^digraph [^]*\}\n+$/],
  ['mermaid', /^flowchart /],
  ['svg', /<svg [^]*<\/svg>\n+$/],
];

test('--help names the commands and --version the release, whatever the settings', async () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

  expect(await runPlugboard(['--version'], { PORT: 'x' })).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
  expect(await runPlugboard(['--help'], { PORT: 'x' })).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Usage: plugboard[^]* serve [^]* check [^]* graph /),
  });
});

test('check and graph open no connection', async () => {
  const accept = vi.fn((socket) => socket.destroy());
  const listener = createServer(accept).listen(0, '127.0.0.1');
  onTestFinished(() => void listener.close());
  await once(listener, 'listening');
  const address = `127.0.0.1:${listener.address().port}`;
  const settings = { DATABASE_URL: `postgres://${address}/users`, CACHE_URL: `redis://${address}` };

  expect(await runPlugboard(['check'], settings)).toMatchObject({ code: 0, stdout: expect.stringMatching(/is sound/) });
  expect(await runPlugboard(['graph'], settings)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/RedisCache/),
  });
  expect(accept).not.toHaveBeenCalled();
});

test.each(FORMATS)('graph prints this application as %s, and creates no file', async (format, shape) => {
  const cwd = scratchFolder();
  const { code, stdout } = await runPlugboard(['graph', '--format', format], { CACHE_URL: 'file:cache' }, { cwd });

  expect(code).toBe(0);
  expect(stdout).toMatch(shape);
  for (const name of ['UserModel', 'FileCache', 'TypeOrmAdapter']) expect(stdout).toContain(name);
  expect(readdirSync(cwd)).toEqual([]);
});

test.each(FORMATS)('graph prints another project as %s, and builds none of it', async (format, shape) => {
  const { code, stdout } = await runPlugboard(['graph', SOUND, `--format=${format}`]);

  expect(code).toBe(0);
  expect(stdout).toMatch(shape);
  for (const name of ['Mailer', 'Transport']) expect(stdout).toContain(name);
});

test('check exits 0 on a sound project, and 1 with the path of each fault', async () => {
  expect(await runPlugboard(['check', SOUND])).toEqual({
    code: 0,
    stdout: 'The wiring is sound: 2 bindings checked.\n',
    stderr: '',
  });
  expect(await runPlugboard(['check', FAULTY])).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/Mailer.* → Transport[^]*Faults found: 1\n$/),
  });
});

test.each([
  ['frobnicate', 'There is no command "frobnicate"'],
  ['--frobnicate', "Unknown option '--frobnicate'"],
  ['serve now', 'Too many arguments'],
  ['check --format json', 'Only graph takes --format'],
  ['graph --format png', '--format must be one of text, json, dot, mermaid, svg'],
  ['check absent.mjs', 'There is no file absent.mjs'],
  ['check throws.mjs', 'throws.mjs failed to load: no luck'],
  ['check empty.mjs', 'empty.mjs must export `container`'],
  ['check rootless.mjs', 'rootless.mjs must export `roots`'],
])('the wrong call "%s" exits 2 and says why', async (call, reason) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'throws.mjs'), 'throw new Error("no luck");');
  writeFileSync(join(cwd, 'empty.mjs'), '');
  writeFileSync(join(cwd, 'rootless.mjs'), 'export const container = { inspectCurrentPlan() {} };');

  expect(await runPlugboard(call.split(' '), {}, { cwd })).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(reason),
  });
});
