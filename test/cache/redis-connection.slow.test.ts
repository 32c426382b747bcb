import { networkInterfaces } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { eventually } from '../support/processes/plugboard-process.js';
import { describeWith } from '../support/servers/programs.js';
import { command, openCache, startHandler, startRelay, until } from '../support/servers/redis.js';
import { freePort, startRedis } from '../support/servers/servers.js';

async function start(...args) {
  const redis = await startRedis({ args });
  onTestFinished(() => redis.stop());
  return redis;
}

const signedIn = ({ url }, credentials) => url.replace('//', `//${credentials}@`);
const clientsOf = async (redis) => Number(/connected_clients:(\d+)/.exec(await command(redis, 'INFO'))[1]) - 1;
const hasIpv6 = Object.values(networkInterfaces())
  .flat()
  .some(({ address }) => address === '::1');

describeWith(['Redis'], 'Redis as it is run', () => {
  test('a socket, with a user, a password and a database', async () => {
    const redis = await start('--unixsocket', 'redis.sock', '--user', 'ada', 'on', '>50%off', '~*', '+@all');
    await openCache(`unix://ada:50%25off@${redis.folder}/redis.sock?db=2`).set('key', 1);
    expect(await command({ url: `${redis.url}/2` }, 'KEYS', '*')).toEqual(['app:key']);
  });

  test.runIf(hasIpv6)('an address in IPv6', async () => {
    const redis = await start('--bind', '127.0.0.1', '::1');
    await openCache(`redis://[::1]:${redis.port}`).set('key', 1);
    expect(await command(redis, 'KEYS', '*')).toEqual(['app:key']);
  });

  test('with no HELLO, and an AUTH that takes no user, it caches', async () => {
    const redis = await start('--rename-command', 'HELLO', '', '--requirepass', 'hunter2');
    // A bare AUTH draws the answer that Redis 5 gives to one with a user.
    const edit = (request) => (/^\*3\s+\$4\s+AUTH/.test(request) ? '*1\r\n$4\r\nAUTH\r\n' : request);
    const app = await startHandler(signedIn(await startRelay(redis.port, { edit }), 'h:hunter2'));
    expect(await app.untilCached('value')).toBe(true);
  });

  test('a password that the server does not ask for does no harm', async () => {
    const app = await startHandler(signedIn(await start(), ':hunter2'));
    expect(await app.untilCached('value')).toBe(true);
  });

  test.for([
    ['a wrong password', { args: ['--requirepass', 'other'] }, ':hunter2', /WRONGPASS/],
    ['no password', { args: ['--requirepass', 'other'] }, '', /NOAUTH/],
    ['no AUTH', { args: ['--rename-command', 'AUTH', ''] }, ':hunter2', /unknown command 'AUTH'/],
  ])('with %s, the log says so and holds no secret', async ([, { args }, credentials, cause]) => {
    const app = await startHandler(signedIn(await start(...args), credentials));
    expect(await app.untilLogged(cause)).toContain('The cache failed');
    expect(app.log.join()).not.toContain('hunter2');
  });

  test('the log also gives a cause that shows only later in an outage', async () => {
    const redis = await start('--requirepass', 'other');
    await redis.kill();
    const app = await startHandler(redis.url);
    await redis.start();
    await app.untilLogged(/NOAUTH/);
    expect(app.log[0]).toContain('ECONNREFUSED');
  });

  test('a connection that the server closed as idle is made again, and the entries stay', async () => {
    const redis = await start('--timeout', 1);
    const cache = openCache(redis.url);
    await cache.set('key', 'kept');
    await until(async () => (await clientsOf(redis)) === 0);
    expect(await cache.get('key')).toBe('kept'); // a handler clears the cache only when a call fails
  });

  test.for([
    ['allows INFO', '+info'],
    ['denies INFO', '-info'],
  ])('restarted from an older snapshot under an ACL that %s, it gives no reader the old value', async ([, rule]) => {
    const redis = await start('--user', 'default', 'on', 'nopass', '~*', '+@all', rule);
    const app = await startHandler((await startRelay(redis.port, { delayMs: 10 })).url);
    await app.untilCached('old');
    await command(redis, 'SAVE');
    await app.handler.invalidate('subject');
    await redis.kill();
    await redis.start();

    const reads = [];
    await until(() => reads.push(app.read('new')) && app.log.length > 0, 1); // at every stage of reconnecting
    expect(new Set(await Promise.all(reads))).toEqual(new Set(['new']));
    expect(await app.untilCached('new')).toBe(true);
  });

  test('after a failover that leaves the old primary up as a replica, it caches on the new one', async () => {
    const [old, next] = await Promise.all([start(), start()]);
    const name = await startRelay(old.port);
    const app = await startHandler(name.url);
    await app.untilCached('old');
    await command(
      old,
      'MIGRATE',
      '127.0.0.1',
      next.port,
      '',
      0,
      5000,
      'COPY',
      'KEYS',
      ...(await command(old, 'KEYS', 'app:*')),
    );
    await command(old, 'REPLICAOF', '127.0.0.1', next.port);
    await app.handler.invalidate('subject');
    await app.untilLogged(/READONLY/);

    name.port = next.port;
    await app.untilCached('new');
    expect(await command(next, 'GET', 'app:key@stamp:subject')).toContain('new');
  });

  test("far away and among another application's 200,000 keys, it is cleared in few round trips and caches", async () => {
    const redis = await start('--enable-debug-command', 'local');
    await command(redis, 'DEBUG', 'POPULATE', 200_000, 'theirs');
    const relay = await startRelay(redis.port, { delayMs: 30 });
    const cache = openCache(relay.url);
    // On a busy machine one reply may miss its deadline, so the count is of the first clear that ends.
    await eventually(() => {
      relay.requests.length = 0;
      return cache.clear();
    });
    expect(relay.requests.filter((request) => request.includes('SCAN')).length).toBeLessThan(25);

    await (await startHandler(relay.url)).untilCached('value');
    expect(await command(redis, 'DBSIZE')).toBeGreaterThanOrEqual(200_000);
  });

  test('a hit is one command', async () => {
    const relay = await startRelay((await start()).port);
    const app = await startHandler(relay.url);
    await until(async () => {
      await app.read('value');
      relay.requests.length = 0;
      return app.read(undefined);
    });
    expect(relay.requests.map((request) => request.match(/M?GET/g))).toEqual([['MGET']]);
  });

  async function startNode(...slots) {
    const bus = await freePort();
    const node = await start('--cluster-enabled', 'yes', '--cluster-port', bus, '--cluster-node-timeout', 500);
    await command(node, 'CLUSTER', 'ADDSLOTSRANGE', ...slots);
    return { ...node, bus };
  }

  test('in cluster mode with one shard, it caches and clears', async () => {
    const node = await startNode(0, 16383);
    const app = await startHandler(node.url);
    await app.untilCached('value');
    await app.handler.clear();
    expect(await command(node, 'DBSIZE')).toBe(0);
  });

  test('in cluster mode with several shards, the log says that it cannot', async () => {
    const [one, other] = [await startNode(0, 8000), await startNode(8001, 16383)];
    await command(one, 'CLUSTER', 'MEET', '127.0.0.1', other.port, other.bus);
    await until(async () => (await command(one, 'CLUSTER', 'INFO')).includes('cluster_size:2'));
    const app = await startHandler(one.url);
    expect(await app.untilLogged(/cluster mode/)).toContain('2 shards: use one shard');
  });

  test('under an ACL of ~app:prod:* and four commands, the log says so, and both cures work', async () => {
    const redis = await start('--user', 'ada', 'on', '>pw', '~app:prod:*', '+get', '+set', '+del', '+scan');
    const url = signedIn(redis, 'ada:pw');
    const app = await startHandler(url, 'app:prod');
    expect(await app.untilLogged(/NOPERM/)).toContain('The cache failed');

    await (await startHandler(`${url}?keyPrefix=app:prod:`, 'app:prod')).untilCached('one way');
    await command(redis, 'ACL', 'SETUSER', 'ada', '~app%3Aprod:*');
    await app.untilCached('the other way');
  });

  test('the commands that the log asks for are enough to measure the cache', async () => {
    const redis = await start('--user', 'ada', 'on', '>pw', '~app:*', '+get', '+set', '+del', '+scan');
    const cache = openCache(signedIn(redis, 'ada:pw'));
    await cache.set('name', 'Zoë');

    expect(await cache.getInfo()).toEqual({ entries: 1, bytes: await command(redis, 'STRLEN', 'app:name') });
  });

  test('when it is out of memory, the log says so, and caching resumes once there is room', async () => {
    const redis = await start('--maxmemory', 1);
    const app = await startHandler(redis.url);
    expect(await app.untilLogged(/OOM/)).toContain('maxmemory');
    await command(redis, 'CONFIG', 'SET', 'maxmemory', 0);
    await app.untilCached('value');
  });

  test('while it loads a snapshot, the log says so, and caching resumes afterwards', async () => {
    const slowly = ['--key-load-delay', 10_000, '--loading-process-events-interval-bytes', 1024];
    const redis = await start('--enable-debug-command', 'local', '--rdbcompression', 'no', ...slowly);
    await command(redis, 'DEBUG', 'POPULATE', 5000, 'theirs', 1024);
    await command(redis, 'SAVE');
    await redis.kill();
    await redis.start();
    const app = await startHandler(redis.url);
    expect(await app.untilLogged(/LOADING/)).toContain('loading the dataset');
    await command(redis, 'CONFIG', 'SET', 'key-load-delay', 0);
    await app.untilCached('value');
  });

  test('a stamp has the name and form that version 0.1 gave it, so either obeys the writes of the other', async () => {
    const redis = await start();
    const name = 'app%3Aprod:stamp:subject';
    const app = await startHandler(redis.url, 'app:prod');
    await app.untilCached('old');
    expect(JSON.parse(await command(redis, 'GET', name)).value).toMatch(/^[\w-]{36}$/);

    await command(redis, 'DEL', name);
    expect(await app.read('new')).toBe('new');

    await command(redis, 'SET', name, '{"value":"a stamp of theirs"}');
    await app.handler.invalidate('subject');
    expect(await command(redis, 'EXISTS', name)).toBe(0);
  });
});
