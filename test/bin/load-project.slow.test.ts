import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BARE_PLUGBOARD, runPlugboard } from '../support/processes/plugboard-process.js';
import { project } from '../support/processes/run-node.js';

const run = (call, settings = {}) => {
  const cwd = project({
    'empty.mjs': '',
    'config.ts': 'enum NoPlainJavaScript {}',
    'own.cjs': 'module.exports = { configure() {} };',
  });
  return runPlugboard(call.split(' '), settings, { command: BARE_PLUGBOARD, cwd });
};

test.each([
  ['--project absent.js', 'There is no file absent.js. Build the project'],
  ['check --project empty.mjs', 'empty.mjs is no project: it must export the function `configure(container)`'],
  ['graph --project config.ts', 'name the compiled file'],
  ['check empty.mjs --project own.cjs', 'Name a MODULE or a --project, not both'],
])('the wrong call "%s" exits 2 and says why', async (call, reason) => {
  expect(await run(call)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(reason) });
});

test('check and graph act on the project that is named, which may be CommonJS', async () => {
  expect(await run('check --project own.cjs')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('AccessCheck'),
  });
  const { stdout } = await run('graph --project own.cjs');
  expect(stdout).toContain('ProbeController');
  expect(stdout).not.toContain('User');
});

test('--help names the commands, --project and every setting of the manual, even if a setting is wrong', async () => {
  const [section] = /^## Settings\n.*?^## /ms.exec(readFileSync('docs/settings.md', 'utf8'));
  const { code, stdout } = await run('--help', { PORT: 'x' });

  expect([code, stdout]).toEqual([0, expect.stringMatching(/ serve [^]* check [^]* graph [^]*--project FILE/)]);
  expect(stdout.match(/(?<=^ {2})[A-Z_]+$/gm).sort()).toEqual(section.match(/(?<=^\| `)\w+/gm).sort());
});

test('check warns of a route that an earlier one hides', async () => {
  const cwd = project({
    'config.mjs': `import { AccessCheck, PasswordCheck, Route, route } from 'plugboard';
      class Rooms {}
      export function configure(container) {
        container.bind(AccessCheck).to(PasswordCheck);
        container.bind(Rooms).toSelf();
        for (const path of ['/rooms/:id', '/rooms/new']) container.bind(Route).toConstantValue(route('GET', path, Rooms, 'show'));
      }`,
  });
  expect(await runPlugboard(['check', '--project', 'config.mjs'], {}, { command: BARE_PLUGBOARD, cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('GET /rooms/new (Rooms.show) is never used'),
  });
});
