import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blocksOf, follow, undo } from '../support/doc-blocks.js';
import { copyProject } from '../support/processes/project-copy.js';

const stepsOf = (page) => blocksOf(page).filter(({ kind }) => kind);
const built = { status: 0, output: '' };

test('the tour goes as it says', { timeout: 180_000 }, () => {
  const [rebind, captive, fault, ...later] = stepsOf('docs/tour.md');
  const [decorator, importDecorator, bindDecorator, cache, cacheTest, env] = later;
  const project = copyProject();
  const { build } = project;

  follow(project, rebind);
  expect(build()).toEqual(built);
  expect(project.page('/users')).toContain('cached by <code>FileCache</code>');
  undo(project, rebind);

  follow(project, captive);
  expect(build()).toEqual(built);
  for (const command of ['serve', 'check']) {
    expect(project.node('dist/bin/plugboard.js', command)).toEqual({
      status: 1,
      output: expect.stringContaining(fault.code),
    });
  }
  undo(project, captive);

  for (const step of [decorator, importDecorator, bindDecorator]) follow(project, step);
  expect(build()).toEqual(built);
  expect(project.page('/users')).toMatch(/^miss .*cached by <code>LoggingCache/s);
  expect(project.node('dist/bin/plugboard.js', 'check').status).toBe(0);
  undo(project, bindDecorator);
  expect(build()).toEqual(built);

  for (const step of [cache, cacheTest]) follow(project, step);
  expect(project.node('--test', '--test-reporter=tap', cacheTest.name).output).toMatch(/^# pass [1-9].*\n# fail 0$/m);
  follow(project, env);
  expect(project.node('dist/bin/plugboard.js', 'graph').output).toContain('MapCache');
});

test("the tour's type check finds a misspelled stub and a forgotten constructor argument, and nothing else", () => {
  const name = 'test/swapping-mocks.test.ts';
  const [command] = blocksOf('docs/tour.md').flatMap(({ code }) => code.match(/^npm run typecheck.*/m) ?? []);
  const project = copyProject();

  follow(project, { name, code: readFileSync(name, 'utf8') });
  project.edit(name, 'select:', 'selcet:');
  project.edit(name, 'const susan', 'new UserModel();\nconst susan');
  const { status, stdout } = spawnSync(command, { cwd: project.folder, shell: true, encoding: 'utf8' });
  expect(status).not.toBe(0);
  expect(stdout.match(/error TS.*(\n .*)*/g)).toEqual([
    expect.stringContaining('Expected 2 arguments, but got 0'),
    expect.stringContaining("'selcet' does not exist"),
  ]);
});
