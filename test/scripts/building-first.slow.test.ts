import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { runPlugboard } from '../support/processes/plugboard-process.js';
import { scratchFolder } from '../support/scratch.js';

// scripts/try-image.js tries the other case: a production install, which has no compiler.
test('in a checkout, starting and migrating build first, and a failed build stops them', async () => {
  const cwd = scratchFolder();
  for (const name of ['package.json', 'tsconfig.json']) cpSync(name, join(cwd, name));
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
  mkdirSync(join(cwd, 'bin'));
  const run = (script) => runPlugboard(['run', script], {}, { command: ['npm', '-s', '--no-update-notifier'], cwd });

  writeFileSync(join(cwd, 'bin/plugboard.ts'), "console.log('built');");
  expect(await run('start')).toEqual({ code: 0, stdout: 'built\n', stderr: '' });

  writeFileSync(join(cwd, 'bin/plugboard.ts'), "export const count: number = 'one';");
  for (const script of ['start', 'migration:run']) {
    const { code, stdout, stderr } = await run(script);
    expect(code).not.toBe(0);
    expect(stdout + stderr).toMatch(/^bin\/plugboard\.ts.*TS2322.*\n$/);
  }
});
