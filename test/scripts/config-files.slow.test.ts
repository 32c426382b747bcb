import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { describeWith, programs } from '../support/servers/programs.js';

function run(program, args, settings = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', env: settings });
  return { status, stdout, stderr };
}

describeWith(['actionlint'], 'The GitHub workflow', () => {
  test('is valid', () => {
    expect(run(programs.actionlint, ['.github/workflows/ci.yml'])).toEqual({ status: 0, stdout: '', stderr: '' });
  });
});

describeWith(['docker-compose'], 'compose.yaml', () => {
  const PASSWORDS = { ADMIN_PASSWORD: 'one', POSTGRES_PASSWORD: 'two' };
  const config = (settings) =>
    run(
      programs['docker-compose'],
      ['--file=compose.yaml', '--env-file=/dev/null', 'config', '--format=json'],
      settings,
    );

  test('is valid, and publishes only the application, on loopback', () => {
    const { status, stdout, stderr } = config(PASSWORDS);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const ports = Object.values(JSON.parse(stdout).services).flatMap((service) => service.ports ?? []);
    expect(ports).toMatchObject([{ host_ip: '127.0.0.1', target: 3000 }]);
  });

  test.each(Object.keys(PASSWORDS))('has no default for %s', (name) => {
    expect(config({ ...PASSWORDS, [name]: '' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`Set ${name}`),
    });
  });
});
