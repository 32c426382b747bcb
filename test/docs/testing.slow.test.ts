import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, follow } from '../support/doc-blocks.js';
import { project } from '../support/processes/run-node.js';

test('the application runs under Jest, set up as docs/testing.md says', () => {
  const blocks = blocksOf('docs/testing.md');
  const folder = project({ 'package.json': '{}' });
  for (const name of ['jest', '@jest']) symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  for (const block of blocks.filter(({ kind }) => kind === 'write')) follow({ folder }, block);

  const command = blocks.find(({ name }) => name === 'jest-command').code.trim();
  const { stderr } = spawnSync(command, {
    shell: true,
    cwd: folder,
    env: { PATH: process.env.PATH },
    encoding: 'utf8',
  });
  expect(stderr).toMatch(/^Tests: +1 passed, 1 total$/m);
});

test('the source, the examples and the manual declare every token with `as`', () => {
  const files = ['container', 'docs', 'examples', 'kit/example', 'lessons', 'src']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => /(?<!\.d)\.(ts|md)$/.test(path) && !path.includes('exercises'));
  const annotated = /: ServiceIdentifier<.*> =\s+Symbol/;
  expect(['README.md', ...files].filter((path) => annotated.test(readFileSync(path, 'utf8')))).toEqual([]);
});
