import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'vitest';
import { madeOnce } from '../made-once.js';
import { BRIEF } from './run-node.js';
import { scratchFolder } from '../scratch.js';
import { typecheck } from './typecheck.js';

const TSC = ['node_modules/typescript/bin/tsc', '--incremental', '--singleThreaded'];

/** One build of the unchanged source. Every copy's build starts from it, and compiles only what its test has changed. */
const firstBuild = await madeOnce('first-build', () => {
  const { folder, node } = copyProject(() => {});
  node(...TSC);
  return folder;
});

/** A copy of the source, for a test that edits it as a user would. It has the config that was shipped. */
export function copyProject(whenDone?) {
  const folder = scratchFolder(whenDone);
  for (const name of [
    'bin',
    'container',
    'entities',
    'kit/src',
    'public',
    '.oxlintrc.json',
    'src',
    'ormconfig.ts',
    'package.json',
    'tsconfig.json',
    'vitest.config.ts',
    'test/support',
  ]) {
    cpSync(name, join(folder, name), { recursive: true });
  }
  for (const file of ['container/container.config.ts', 'entities/index.ts'])
    cpSync(`test/fixtures/shipped/${file}.txt`, join(folder, file));
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');

  function node(...args) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [...BRIEF, ...args], {
      cwd: folder,
      encoding: 'utf8',
      env: { PATH: process.env.PATH, NO_COLOR: '1', PORT: '0' },
      timeout: 60_000,
    });
    return { status, output: stdout + stderr };
  }
  return {
    folder,
    node,
    build() {
      if (!existsSync(join(folder, 'dist')))
        cpSync(join(firstBuild, 'dist'), join(folder, 'dist'), { recursive: true });
      return node(...TSC);
    },
    lint: (...paths) => node('node_modules/oxlint/bin/oxlint', '--deny-warnings', '--format=unix', ...paths),
    checkImports: () => node(resolve('scripts/check-imports.js')),
    typecheck: (...files) => typecheck(files, folder),
    edit(file, before, after) {
      const text = readFileSync(join(folder, file), 'utf8');
      expect(text).toContain(before);
      writeFileSync(
        join(folder, file),
        text.replace(before, () => after),
      );
    },
    /** Asks the built copy for a page. */
    page: (path, init = {}) =>
      node(
        '--input-type=module',
        '-e',
        `
        const app = await (await import('plugboard/testing')).createTestApp();
        console.log(await (await app.fetch(${JSON.stringify(path)}, ${JSON.stringify(init)})).text());
        await app.close();`,
      ).output,
  };
}
