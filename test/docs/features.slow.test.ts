import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, follow } from '../support/doc-blocks.js';
import { eventually, runPlugboard, startPlugboard } from '../support/plugboard-process.js';
import { describeWith } from '../support/programs.js';
import { copyProject } from '../support/project-copy.js';
import { json } from '../support/requests.js';
import { NODE } from '../support/run-node.js';
import { susan } from '../users/susan.js';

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

describeWith(['POSIX signals'], 'the job of docs/jobs.md', () => {
  test('takes its setting from .env, refuses a bad one, and finishes its run at SIGTERM', async () => {
    const project = following('docs/jobs.md');
    // A run waits for the signal, and only then uses the database.
    const job = 'src/export/export-job.ts';
    const signalled = "new Promise((resolve) => process.once('SIGTERM', () => setTimeout(resolve, 300)))";
    project.edit(job, 'export class', `const signalled = ${signalled};\nexport class`);
    project.edit(job, 'const { users }', "console.log('A run has begun');\nawait signalled;\nconst { users }");
    expect(project.build()).toEqual(fine);
    expect(project.lint('src/export').status).toBe(0);
    const options = { command: [...NODE, 'dist/bin/plugboard.js'], cwd: project.folder };

    const server = await startPlugboard({ CACHE_URL: 'none:' }, options);
    await server.request('/api/users', json('POST', susan));
    await eventually(() => expect(server.output.stdout).toContain('A run has begun'));
    const { code, stdout, stderr } = await server.stop();
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).not.toContain('The export failed');
    expect(readFileSync(join(project.folder, 'data/addresses.txt'), 'utf8')).toBe(`${susan.email}\n`);

    writeFileSync(join(project.folder, '.env'), 'EXPORT_SECONDS=soon');
    const shown = blocksOf('docs/jobs.md').find(({ name }) => name === 'bad-setting');
    expect(await runPlugboard([], {}, options)).toMatchObject({ code: 1, stderr: `plugboard: ${shown.code}` });
  });
});
