import { afterAll, beforeAll, expect, test } from 'vitest';
import { databaseName, eventually, times } from '../support/processes/plugboard-process.js';
import { openDirectory, startDirectory } from './start-directory.js';
import { describeWith } from '../support/servers/programs.js';
import { startPostgres, startRedis } from '../support/servers/servers.js';

describeWith(['PostgreSQL', 'Redis'], 'Two instances on PostgreSQL and Redis', () => {
  let postgres, redis;
  beforeAll(async () => {
    postgres = await startPostgres();
    redis = await startRedis();
  });
  afterAll(() => Promise.all([postgres?.stop(), redis?.stop()]));

  async function serve(start = startDirectory) {
    const DATABASE_URL = await postgres.createDatabase();
    const settings = { DATABASE_URL, CACHE_URL: redis.url, CACHE_PREFIX: 'shared', LOG_LEVEL: 'warn' };
    const servers = await times(2, () => start(settings));
    await servers[0].create('Ada');
    return { servers, query: (sql) => postgres.query(sql, databaseName(DATABASE_URL)) };
  }

  test('share what either has cached', async () => {
    const { servers, query } = await serve(openDirectory);

    await eventually(async () => {
      await servers[0].rename(1, 'Cached');
      await servers[0].request('/api/users/1');
      await query("UPDATE users SET fname = 'Changed by hand'");
      expect((await servers[1].request('/api/users/1')).body.fname).toBe('Cached');
    });
  });

  test('never show an older user or list once a write is answered', async () => {
    const { servers } = await serve();
    const stale = [];
    let [answered, writing] = [1, true];

    async function read(server, path) {
      const atLeast = answered;
      const { body } = await server.request(path);
      const { version } = body.users?.[0] ?? body;
      if (!(version >= atLeast)) stale.push({ path, version, atLeast });
    }
    const readers = times(8, async (n) => {
      while (writing) await read(servers[n % 2], n < 4 ? '/api/users/1' : '/api/users');
    });
    for (let n = 0; n < 150; n++) answered = (await servers[n % 2].rename(1, `Name${n}`)).body.version;
    writing = false;
    await readers;

    expect(answered).toBe(151);
    expect(stale).toEqual([]);
  });

  test("each sees the other's inserts and deletes at once", async () => {
    const [one, other] = (await serve(openDirectory)).servers;
    expect([await other.names(), (await other.request('/api/users/2')).status]).toEqual([['Ada'], 404]);

    await one.create('Grace');
    expect([await other.names(), (await other.request('/api/users/2')).status]).toEqual([['Ada', 'Grace'], 200]);

    await one.request('/api/users/2', { method: 'DELETE' });
    expect([await other.names(), (await other.request('/api/users/2')).status]).toEqual([['Ada'], 404]);
  });

  test('of 20 concurrent updates with the same If-Match, exactly one wins', async () => {
    const { servers } = await serve();

    for (let version = 1; version <= 5; version++) {
      const answers = await times(20, (n) => servers[n % 2].rename(1, `Name${n}`, { 'if-match': `"${version}"` }));
      const [winner, ...others] = answers.toSorted((a, b) => a.status - b.status);

      expect(winner).toMatchObject({ status: 200, body: { version: version + 1 } });
      expect(others.map(({ status }) => status)).toEqual(Array(19).fill(412));
      for (const server of servers) expect((await server.request('/api/users/1')).body).toEqual(winner.body);
    }
  });
});
