import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { typecheck } from '../support/processes/typecheck.js';

const WRONG = 'test/fixtures/types/wrong.ts';
const LEFT_OUT = 'test/fixtures/types/left-out.ts';

test('sound injections and stubs compile in a strict project', () => {
  expect(typecheck(['test/fixtures/types/sound.ts', LEFT_OUT])).toEqual({ status: 0, output: '' });
});

test('each wrong injection or stub is refused, and the error shows the types', () => {
  const errors = typecheck([WRONG]).output.split(/^(?=\S)/m);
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
