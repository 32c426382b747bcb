import { spawnSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, follow } from '../support/doc-blocks.js';
import { project } from '../support/processes/run-node.js';

/** Coverage rewrites the source of this factory, which must still get its request. */
const FACTORY = `import { CurrentRequest } from 'plugboard';
export const rebind = (c) => c.bind('Who').toFactory((context) => (or = String(1)) => context.get(CurrentRequest).user ?? or);`;
const FACTORY_TEST = `
test('a factory knows the user', async () => {
  const { ScopeRunner } = await import('plugboard');
  const app = await createTestApp(await import('./factory.mjs'));
  const caller = { describe: () => ({ id: '1', user: 'ida' }) };
  expect(await app.container.get(ScopeRunner).run('Who', (who) => who(), caller).finally(app.close)).toBe('ida');
}, 30_000);`;

test('the application runs under Jest, set up as docs/testing.md says, with coverage too', () => {
  const blocks = blocksOf('docs/testing.md');
  const folder = project({ 'package.json': '{}' });
  for (const name of ['jest', '@jest']) symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  for (const block of blocks.filter(({ kind }) => kind === 'write')) follow({ folder }, block);
  writeFileSync(join(folder, 'factory.mjs'), FACTORY);
  appendFileSync(join(folder, 'users.test.mjs'), FACTORY_TEST);

  const command = blocks.find(({ name }) => name === 'jest-command').code.trim();
  const { stdout, stderr } = spawnSync(`${command} --coverage`, {
    shell: true,
    cwd: folder,
    env: { PATH: process.env.PATH },
    encoding: 'utf8',
  });
  expect(stderr).toMatch(/^Tests: +2 passed, 2 total$/m);
  expect(stdout).toMatch(/factory\.mjs +\| +100/);
});

test('the source, the examples and the manual declare every token with `as`', () => {
  const files = ['container', 'docs', 'examples', 'kit/example', 'lessons', 'src']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => /(?<!\.d)\.(ts|md)$/.test(path) && !path.includes('exercises'));
  const annotated = /: ServiceIdentifier<.*> =\s+Symbol/;
  expect(['README.md', ...files].filter((path) => annotated.test(readFileSync(path, 'utf8')))).toEqual([]);
});
