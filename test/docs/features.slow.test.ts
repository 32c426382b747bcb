import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blocksOf, follow } from '../support/doc-blocks.js';
import { copyProject } from '../support/processes/project-copy.js';

const fine = { status: 0, output: '' };

test('the first feature builds, keeps to the layers, is shown, and passes its test', () => {
  const project = copyProject();
  for (const block of blocksOf('docs/first-feature.md'))
    if (block.kind === 'write' || block.kind === 'edit') follow(project, block);
  // A feature can also make each import that docs/library.md lists.
  const rows = [...readFileSync('docs/library.md', 'utf8').matchAll(/^\| `('\.\..*?')` +\| (.*?) +\|$/gm)];
  const code = rows.map(([, path, names]) => `export type { ${names.replaceAll('`', '')} } from ${path};`).join('\n');
  expect(code).toContain('parseForm');
  follow(project, { name: 'src/shop/imports.ts', code });

  expect(project.build()).toEqual(fine);
  expect([project.lint('src/opening').status, project.checkImports()]).toEqual([0, fine]);
  expect(project.page('/opening')).toMatch(/href="\/opening".*We are (open|closed)/s);
  expect(project.node('node_modules/vitest/vitest.mjs', 'run', 'test/opening.test.ts').output).toContain('2 passed');
});
