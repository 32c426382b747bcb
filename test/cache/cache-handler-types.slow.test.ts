import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('the ways to call, extend and mock remember compile in a strict project', () => {
  const options = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target esnext'.split(' ');
  const args = ['node_modules/typescript/bin/tsc', ...options, 'test/fixtures/remember-types.ts'];
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' })).toMatchObject({ status: 0, stdout: '' });
});
