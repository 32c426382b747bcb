import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, follow } from '../support/doc-blocks.js';
import { copyProject } from '../support/project-copy.js';

const pages = readdirSync('lessons').filter((file) => /^\d.*\.md$/.test(file));

function copyWithLessons() {
  const project = copyProject();
  cpSync('lessons', join(project.folder, 'lessons'), { recursive: true, filter: (path) => !path.endsWith('dist') });
  return { ...project, lesson: (...args) => project.node('lessons/run.js', ...args) };
}

test.each(pages)('%s prints what it shows, and its change gets the answer that it promises', (page) => {
  const blocks = blocksOf(`lessons/${page}`);
  const shown = (name) => blocks.find((block) => block.kind === 'output' && block.name === name).code;
  const number = String(parseInt(page, 10));
  const project = copyWithLessons();
  symlinkSync(resolve('dist'), join(project.folder, 'dist'), 'junction');

  expect(project.lesson(number)).toEqual({ status: 0, output: shown('run') });
  expect(shown('run')).not.toContain(shown('changed').trim());
  for (const block of blocks) if (block.kind === 'edit') follow(project, block);
  expect(project.lesson(number).output).toContain(shown('changed').trim());
});

test('the list has each lesson by its number, and an unknown number fails with the list', () => {
  const project = copyWithLessons();
  const numbersIn = (output) => output.match(/^\d+/gm).map(Number);
  const numbers = pages.map((_, index) => index + 1);

  const listed = project.lesson();
  expect([listed.status, numbersIn(listed.output)]).toEqual([0, numbers]);
  for (const unknown of ['0', '99', 'three']) {
    const { status, output } = project.lesson(unknown);
    expect([status, numbersIn(output)]).toEqual([1, numbers]);
    expect(output).toContain(`There is no lesson "${unknown}"`);
  }
});

test('a lesson runs before the first build, and while another lesson does not compile', () => {
  const project = copyWithLessons();
  project.edit('lessons/01-by-hand.ts', 'class OldCatalog', 'class');

  expect(project.lesson('2').status).toBe(0);
});
