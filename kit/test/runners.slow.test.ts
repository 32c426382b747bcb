// Runs the built kit under the other two test runners: Jest as CommonJS with Inversify 7, and node:test as an ES module.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';

const cwd = fileURLToPath(new URL('..', import.meta.url));

function node(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    env: { NO_COLOR: '1' },
  });
  if (status !== 0) throw new Error(stdout + stderr);
  return stdout + stderr;
}

beforeAll(() => void node('build.js'));

test.for(['7.10', '7.11'])('the suites pass under Jest, with Inversify %s', (version) => {
  const mapper = JSON.stringify({ '^inversify$': `inversify-${version}` });
  const flags = ['--ci', '--config', 'test/runners/jest.config.json', '--moduleNameMapper', mapper];
  const output = node('../node_modules/jest/bin/jest.js', ...flags);
  expect(output).toMatch(/^Tests: +(\d\d) passed, \1 total$/m);
});

test('the suites pass under node:test', () => {
  expect(node('--test', '--test-reporter=tap', 'test/runners/node.js')).toMatch(/^# pass \d\d\n# fail 0$/m);
});
