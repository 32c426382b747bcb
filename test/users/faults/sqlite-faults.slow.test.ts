import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { bundledCommand } from '../../support/processes/bundled-command.js';
import { times } from '../../support/processes/plugboard-process.js';
import { openDirectory, startDirectory } from '../start-directory.js';
import { describeWith } from '../../support/servers/programs.js';

for (const scheme of ['sqlite', 'sqlite3']) {
  const settings = { DATABASE_URL: `${scheme}:users.db`, CACHE_URL: 'none:' };

  test(`${scheme}: while another process holds the write lock, writes end in 503 and reads go on`, async () => {
    const server = await startDirectory(settings);
    await server.create('Ada');
    const lock = new Database(join(server.cwd, 'users.db')).exec('BEGIN IMMEDIATE');

    let refused = 0;
    const writes = times(20, (n) => server.create(`user${n}`).finally(() => refused++));
    for (const path of ['/livez', '/readyz', '/api/users/1', '/users'])
      expect((await server.request(path)).status).toBe(200);
    expect(refused).toBe(0);

    for (const { body, headers } of await writes) {
      expect(body).toMatchObject({
        status: 503,
        detail: expect.stringMatching(/locked by another writer.*DATABASE_TIMEOUT/),
      });
      expect(headers.get('retry-after')).toBe('2');
    }

    const waiting = server.create('Grace');
    await server.request('/users');
    lock.close();
    expect((await waiting).status).toBe(201);
    expect(await server.names()).toEqual(['Ada', 'Grace']);
  });

  describeWith(['POSIX signals'], `${scheme}: when the file can grow no further`, () => {
    test('a write gets a clear error, and the earlier data is intact', async () => {
      const command = ['sh', '-c', 'ulimit -f 400 && exec "$@"', 'sh', ...(await bundledCommand())];
      const server = await startDirectory(settings, { command });
      const created = [];
      let answer;
      while ((answer = await server.create(`user${created.length}`)).status === 201 && created.length < 500)
        created.push(answer.body);

      expect(created).not.toEqual([]);
      expect(answer.body).toMatchObject({ status: 503, detail: expect.stringContaining('cannot be written') });
      expect(await server.users()).toEqual(created);

      await server.stop();
      const restarted = await openDirectory({ DATABASE_URL: `${scheme}:${join(server.cwd, 'users.db')}` });
      expect(await restarted.users()).toEqual(created);
      expect((await restarted.create('Grace')).status).toBe(201);
    });
  });
}
