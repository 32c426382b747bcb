// scripts/try-starter.js makes a project, installs it and runs all its commands.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runPlugboard } from '../support/processes/plugboard-process.js';
import { scratchFolder } from '../support/scratch.js';

test.each([
  [['.'], 'is not empty'],
  [['.keep'], 'is a file'],
  [[], 'Name one folder'],
  [['my', 'loans'], 'Name one folder'],
])('npm run new -- %j is refused, and nothing is changed', async (args, reason) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, '.keep'), 'mine');
  const options = { command: [process.execPath, 'scripts/new-project.js'], cwd: '.' };

  expect(await runPlugboard(args, { INIT_CWD: folder }, options)).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(reason),
  });
  expect([readdirSync(folder), readFileSync(join(folder, '.keep'), 'utf8')]).toEqual([['.keep'], 'mine']);
});
