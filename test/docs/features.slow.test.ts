import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blocksOf, follow } from '../support/doc-blocks.js';
import { copyProject } from '../support/processes/project-copy.js';

const fine = { status: 0, output: '' };

test('the first feature and the first form build, keep to the layers, are shown, and pass their tests', () => {
  const project = copyProject();
  for (const block of ['docs/first-feature.md', 'docs/forms.md'].flatMap(blocksOf))
    if (block.kind === 'write' || block.kind === 'edit') follow(project, block);
  // A feature can also make each import that docs/library.md lists.
  const rows = [...readFileSync('docs/library.md', 'utf8').matchAll(/^\| `('\.\..*?')` +\| (.*?) +\|$/gm)];
  const code = rows.map(([, path, names]) => `export type { ${names.replaceAll('`', '')} } from ${path};`).join('\n');
  expect(code).toContain('parseForm');
  follow(project, { name: 'src/shop/imports.ts', code });

  expect(project.build()).toEqual(fine);
  expect([project.lint('src/opening', 'src/booking').status, project.checkImports()]).toEqual([0, fine]);
  expect(project.page('/booking')).toMatch(/href="\/opening".*type="date"/s);
  const tests = ['test/opening.test.ts', 'test/booking.test.ts'];
  expect(project.node('node_modules/vitest/vitest.mjs', 'run', '--maxWorkers=1', ...tests).output).toContain(
    '4 passed',
  );
});
