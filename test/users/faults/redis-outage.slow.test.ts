import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from 'redis';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { eventually, times } from '../../support/processes/plugboard-process.js';
import { startDirectory } from '../start-directory.js';
import { describeWith } from '../../support/servers/programs.js';
import { form } from '../../support/requests.js';
import { startRedis } from '../../support/servers/servers.js';

describeWith(['Redis', 'POSIX signals'], 'When Redis fails', () => {
  let redis;
  beforeEach(async () => void (redis = await startRedis()));
  afterEach(() => redis?.stop());

  const OUTAGES = [
    ['killed', 'kill', 'start'],
    ['frozen', 'freeze', 'thaw'],
  ];

  // The database is in memory, so the time that a request takes is the time that it waits for the cache.
  const serve = () => startDirectory({ DATABASE_URL: 'memory:', CACHE_URL: redis.url });

  async function command(...words) {
    const client = await createClient({ url: redis.url }).connect();
    return client.sendCommand(words).finally(() => client.destroy());
  }

  /** Waits until a read of user 1 is answered from Redis, and gives every name that it showed until then. */
  async function untilCached(server) {
    const shown = new Set();
    await eventually(async () => {
      await command('CONFIG', 'RESETSTAT');
      const { body } = await server.request('/api/users/1');
      shown.add(body.fname);
      expect(await command('INFO', 'stats')).toMatch(/keyspace_hits:2\s+keyspace_misses:0/); // the stamp and the user
    });
    return [...shown];
  }

  test.each(OUTAGES)('%s, every request succeeds, and caching resumes with nothing stale', async (_, fail, mend) => {
    const server = await serve();
    await server.create('Ada');
    await untilCached(server);
    await server.names();
    await command('SAVE'); // so that a killed Redis comes back with its old entries

    await redis[fail]();
    const reads = await times(30, (n) => server.request(['/api/users/1', '/users', '/readyz'][n % 3]));
    expect(new Set(reads.map(({ status }) => status))).toEqual(new Set([200]));
    await sleep(1500); // the connection is dropped, so the next invalidation cannot arrive late
    expect((await server.rename(1, 'Grace')).status).toBe(200);
    expect(await server.names()).toEqual(['Grace']);
    await sleep(1500);

    await redis[mend]();
    expect(await untilCached(server)).toEqual(['Grace']);
    expect(await server.names()).toEqual(['Grace']);
    expect(server.output.stderr).toBe('');
  });

  test.each(OUTAGES)('%s, the server starts, caches once it is back, and stops without it', async (_, fail, mend) => {
    await redis[fail]();
    const server = await serve();
    expect((await server.create('Ada')).status).toBe(201);

    await redis[mend]();
    expect(await untilCached(server)).toEqual(['Ada']);

    await redis[fail]();
    expect(await server.stop()).toMatchObject({ code: 0, stderr: '' });
  });

  test('frozen, it keeps no kind of request waiting for more than 500 ms', async () => {
    const server = await serve();
    await server.create('Ada');
    let made = 0;
    const requests = {
      read: () => server.request('/api/users/1'),
      list: () => server.request('/users'),
      update: () => server.rename(1, 'Ada'),
      'outdated form': () => server.request('/users/update/1', form({ fname: 'A', email: 'a@b.c', version: '999' })),
      'deletion by form': (id) => server.request(`/users/delete/${id}`, form({})),
      'batch of samples': () => server.request('/users/samples', form({})),
    };

    for (const [kind, send] of Object.entries(requests)) {
      // A busy machine only ever adds time, so the best of a few outages is what the server itself waits.
      let best = Infinity;
      for (let outage = 0; outage < 8 && best >= 500; outage++) {
        const { id } = (await server.create(`user${made++}`)).body;
        await untilCached(server);
        redis.freeze();
        const { status, ms } = await send(id);
        redis.thaw();
        expect(status).toBeLessThan(500);
        best = Math.min(best, ms);
      }
      expect.soft(best, `the wait of a ${kind}`).toBeLessThan(500);
    }
  });

  test('frozen, it has no commands queued up for it', async () => {
    const server = await serve();
    await server.create('Ada');
    await untilCached(server);
    redis.freeze();
    await server.request('/api/users/1');
    await sleep(1500);
    for (let wave = 0; wave < 3; wave++)
      await times(100, (n) => (n % 2 ? server.request('/api/users/1') : server.create(`user-${wave}-${n}`)));
    await sleep(1500);

    redis.thaw();
    await eventually(() => expect(server.output.stdout).toContain('The cache is back'));
    const calls = [...(await command('INFO', 'commandstats')).matchAll(/_(?:m?get|set|del):calls=(\d+)/g)];
    expect(calls).toHaveLength(3);
    expect(calls.reduce((sum, [, count]) => sum + Number(count), 0)).toBeLessThan(20);
  });
});
