import { expect, test } from 'vitest';
import { blocksOf, follow, undo } from '../support/doc-blocks.js';
import { copyProject } from '../support/project-copy.js';

const stepsOf = (page) => blocksOf(page).filter(({ kind }) => kind);
const built = { status: 0, output: '' };

test('the tour goes as it says', { timeout: 180_000 }, () => {
  const [rebind, mock, scopeModel, scopeController, fault, ...later] = stepsOf('docs/tour.md');
  const [decorator, importDecorator, bindDecorator, cache, cacheTest, failure, mend, env] = later;
  const project = copyProject();

  follow(project, rebind);
  expect(project.build()).toEqual(built);
  expect(project.page('/users')).toContain('cached by <code>FileCache</code>');
  undo(project, rebind);

  follow(project, mock);
  expect(project.typecheck(mock.name)).toEqual(built);
  expect(project.node('node_modules/vitest/vitest.mjs', 'run', mock.name)).toEqual({
    status: 0,
    output: expect.stringContaining('1 passed'),
  });

  for (const step of [scopeModel, scopeController]) follow(project, step);
  expect(project.build()).toEqual(built);
  for (const command of ['serve', 'check']) {
    expect(project.node('dist/bin/plugboard.js', command)).toEqual({
      status: 1,
      output: expect.stringContaining(fault.code),
    });
  }
  for (const step of [scopeModel, scopeController]) undo(project, step);

  for (const step of [decorator, importDecorator, bindDecorator]) follow(project, step);
  expect(project.build()).toEqual(built);
  expect(project.page('/users')).toMatch(/^miss .*cached by <code>LoggingCache/s);
  expect(project.node('dist/bin/plugboard.js', 'check').status).toBe(0);
  undo(project, bindDecorator);
  expect(project.build()).toEqual(built);

  for (const step of [cache, cacheTest]) follow(project, step);
  const contract = () => project.node('--test', '--test-reporter=tap', cacheTest.name);
  expect(contract().output.match(/(?<=not ok \d+ - ).*\n/g)).toEqual([failure.code]);
  follow(project, mend);
  expect(contract().status).toBe(0);
  follow(project, env);
  expect(project.node('dist/bin/plugboard.js', 'graph').output).toContain('MapCache');
});
