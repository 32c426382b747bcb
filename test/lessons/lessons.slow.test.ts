import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, follow } from '../support/doc-blocks.js';
import { copyWithLessons } from './copy-with-lessons.js';

const pages = readdirSync('lessons').filter((file) => /^\d.*\.md$/.test(file));
const editOf = (page) => blocksOf(`lessons/${page}`).find(({ kind }) => kind === 'edit');
const shown = (page, name) => blocksOf(`lessons/${page}`).find((block) => block.name === name).code;
const run = (project, ...args) => project.node('lessons/run.js', ...args);
const numberOf = (page) => String(parseInt(page, 10));

test.each(pages)('%s prints what it shows', (page) => {
  expect(run(copyWithLessons(), numberOf(page))).toEqual({ status: 0, output: shown(page, 'run') });
});

test.each(pages.filter(editOf))('breaking %s gives the message that it shows', (page) => {
  const project = copyWithLessons();
  follow(project, editOf(page));

  expect(run(project, numberOf(page))).toEqual({ status: 1, output: shown(page, 'changed') });
});

test('lesson 4 reads its setting from .env, and refuses an unknown value', () => {
  const project = copyWithLessons();
  const runWith = (value) => {
    writeFileSync(join(project.folder, '.env'), `SHOP_CACHE=${value}`);
    return run(project, '4');
  };

  expect(runWith('none').output).toContain('The first catalog has a NullCache');
  expect(runWith('disk')).toEqual({ status: 1, output: 'SHOP_CACHE must be one of memory, none.\n' });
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

  expect(run(project, '2').status).toBe(0);
});
