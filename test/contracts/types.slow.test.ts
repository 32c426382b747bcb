import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { typecheck } from '../support/processes/typecheck.js';

const FOLDER = 'test/fixtures/types';
const WRONG = `${FOLDER}/wrong.ts`;
const LEFT_OUT = `${FOLDER}/left-out.ts`;

// One run of the compiler serves them all, as in a user's strict project.
test('only the wrong injections and stubs are refused, and each error shows the types', () => {
  const files = readdirSync(FOLDER).map((name) => `${FOLDER}/${name}`);
  const errors = typecheck([...files, 'test/swapping-mocks.test.ts']).output.split(/^(?=\S)/m);
  expect(errors.filter((error) => !error.startsWith(WRONG))).toEqual([]);

  const expected = readFileSync(WRONG, 'utf8')
    .split('\n')
    .map((line, index) => [index + 1, /\S.* \/\/ (.+)/.exec(line)?.[1]])
    .filter(([, text]) => text)
    .map(([line, text]) => [line, expect.stringContaining(text)]);

  expect(errors.map((error) => [Number(/\((\d+),/.exec(error)?.[1]), error])).toEqual(expected);
});

test('a stub that would take a property for a method is marked as deprecated', () => {
  const lint = ['node_modules/oxlint/bin/oxlint', '--type-aware', '--format=unix', '-D', 'typescript/no-deprecated'];
  const { stdout } = spawnSync(process.execPath, [...lint, LEFT_OUT], { encoding: 'utf8' });
  const expected = readFileSync(LEFT_OUT, 'utf8')
    .split('\n')
    .flatMap((line, index) => (line.includes('; // ') ? String(index + 1) : []));

  expect(stdout.match(/\d+(?=:\d+: .*deprecated)/g)?.sort()).toEqual(expected);
});
