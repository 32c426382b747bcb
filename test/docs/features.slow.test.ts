import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blocksOf, follow } from '../support/doc-blocks.js';
import { copyProject } from '../support/processes/project-copy.js';

const fine = { status: 0, output: '' };

function following(page) {
  const project = copyProject();
  for (const block of blocksOf(page)) if (block.kind === 'write' || block.kind === 'edit') follow(project, block);
  return project;
}

test('the first feature builds, keeps to the layers, is linked, and passes its test', () => {
  const project = following('docs/first-feature.md');

  expect(project.build()).toEqual(fine);
  expect([project.lint('src/opening').status, project.checkImports()]).toEqual([0, fine]);
  expect(project.page('/users')).toContain('href="/opening"');
  expect(project.page('/opening')).toMatch(/We are (open|closed)/);
  expect(project.node('node_modules/vitest/vitest.mjs', 'run', 'test/opening.test.ts').output).toContain('2 passed');
});

test('the first form builds, keeps to the layers, is shown, and passes its test', () => {
  const project = following('docs/forms.md');

  expect(project.build()).toEqual(fine);
  expect([project.lint('src/booking').status, project.checkImports()]).toEqual([0, fine]);
  expect(project.page('/booking')).toContain('type="date"');
  expect(project.node('node_modules/vitest/vitest.mjs', 'run', 'test/booking.test.ts').output).toContain('2 passed');
});

test('a feature can make each import that docs/library.md lists', () => {
  const project = copyProject();
  const rows = [...readFileSync('docs/library.md', 'utf8').matchAll(/^\| `('\.\..*?')` +\| (.*?) +\|$/gm)];
  const code = rows.map(([, path, names]) => `export type { ${names.replaceAll('`', '')} } from ${path};`).join('\n');
  follow(project, { name: 'src/shop/imports.ts', code });

  expect(code).toContain('parseForm');
  expect(project.build()).toEqual(fine);
  expect(project.checkImports()).toEqual(fine);
});
