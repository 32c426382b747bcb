import { readdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blocksOf, follow } from '../support/doc-blocks.js';
import { copyWithLessons } from './copy-with-lessons.js';

const pages = readdirSync('lessons').filter((file) => /^\d.*\.md$/.test(file));
const editOf = (page) => blocksOf(`lessons/${page}`).find(({ kind }) => kind === 'edit');
const shown = (page, name) => blocksOf(`lessons/${page}`).find((block) => block.name === name).code;
const run = (project, ...args) => project.node('lessons/run.js', ...args);

/** Compiles all the lessons at once, and gives what each of these pages' programs prints. */
function resultsOf(project, chosen) {
  writeFileSync(
    `${project.folder}/lessons/all.json`,
    JSON.stringify({ extends: './tsconfig.json', include: ['*.ts'] }),
  );
  expect(project.node('node_modules/typescript/bin/tsc', '--project', 'lessons/all.json')).toEqual({
    status: 0,
    output: '',
  });
  return chosen.map((page) => ({ page, ...project.node(`lessons/dist/${page.replace(/md$/, 'js')}`) }));
}

test('each lesson prints what its page shows', { timeout: 120_000 }, () => {
  expect(resultsOf(copyWithLessons(), pages)).toEqual(
    pages.map((page) => ({ page, status: 0, output: shown(page, 'run') })),
  );
});

test('breaking a lesson gives the message that its page shows', () => {
  const project = copyWithLessons();
  const broken = pages.filter(editOf);
  for (const page of broken) follow(project, editOf(page));

  expect(resultsOf(project, broken)).toEqual(
    broken.map((page) => ({ page, status: 1, output: shown(page, 'changed') })),
  );
});

test('the list has each lesson by its number, and an unknown number fails with the list', () => {
  const project = copyWithLessons();
  const numbersIn = (output) => output.match(/^\d+/gm).map(Number);
  const numbers = pages.map((_, index) => index + 1);

  const listed = run(project);
  expect([listed.status, numbersIn(listed.output)]).toEqual([0, numbers]);
  for (const unknown of ['0', '99', 'three']) {
    const { status, output } = run(project, unknown);
    expect([status, numbersIn(output)]).toEqual([1, numbers]);
    expect(output).toContain(`There is no lesson "${unknown}"`);
  }
});

test('a lesson runs before the first build, and while another lesson does not compile', () => {
  const project = copyWithLessons({ built: false });
  project.edit('lessons/01-by-hand.ts', 'class OldCatalog', 'class');

  expect(run(project, '2')).toEqual({ status: 0, output: shown('02-container.md', 'run') });
});
