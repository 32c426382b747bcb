import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { asOrdinaryUser, eventually } from '../../support/processes/plugboard-process.js';
import { startDirectory } from '../start-directory.js';
import { describeWith } from '../../support/servers/programs.js';

async function serve(options) {
  const server = await startDirectory({ CACHE_URL: 'file:cache' }, options);
  await server.create('Ada');
  await server.request('/api/users/1');
  return { server, folder: join(server.cwd, 'cache') };
}

test('requests succeed after the cache folder is deleted, and it comes back', async () => {
  const { server, folder } = await serve();
  rmSync(folder, { recursive: true });

  expect((await server.rename(1, 'Grace')).status).toBe(200);
  await eventually(async () => {
    expect((await server.request('/api/users/1')).body.fname).toBe('Grace');
    expect(readdirSync(folder)).toHaveLength(2); // the stamp and the user
  });
});

describeWith(['POSIX signals'], 'A cache folder that cannot be written', () => {
  test('fails no request, and its old entries are never served', async () => {
    const { server, folder } = await serve(asOrdinaryUser());
    chmodSync(folder, 0o500);
    const renamed = await server.rename(1, 'Grace');
    const read = await server.request('/api/users/1');
    chmodSync(folder, 0o700);

    expect([renamed.status, read.body.fname]).toEqual([200, 'Grace']);
    await eventually(() => expect(server.output.stdout).toMatch(/The cache failed.*EACCES[^]*The cache is back/));
    expect((await server.request('/api/users/1')).body.fname).toBe('Grace');
  });
});
