import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import memjs from 'memjs';
import { cacheableContract } from 'plugboard/testing';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import MemcachedCache from '../../examples/memcached-cache/index.js';
import { describeWith } from '../support/servers/programs.js';
import { startMemcached } from '../support/servers/servers.js';
import { DEMO_PROJECT, project, root, runModule } from '../support/processes/run-node.js';

const urlOf = (port) => `memcached://127.0.0.1:${port}`;

function open(port, CACHE_PREFIX = 'app') {
  const cache = new MemcachedCache({ MEMCACHED_URL: urlOf(port), CACHE_PREFIX });
  onTestFinished(() => cache.close());
  return cache;
}

describeWith(['memcached'], 'MemcachedCache', () => {
  let server;
  beforeAll(async () => void (server = await startMemcached()));
  afterAll(() => server?.stop());

  const cases = cacheableContract(() => open(server.port), { neighbour: () => open(server.port, 'app:two') });
  test.for(cases.map(({ name, run }) => [name, run]))('%s', ([, run]) => expect(run()).resolves.toBeUndefined());

  test("clear reaches every instance with its prefix, and spares another program's entries", async () => {
    const client = memjs.Client.create(`127.0.0.1:${server.port}`, { timeout: 30 });
    onTestFinished(() => client.close());
    await client.set('app:key', 'theirs');
    const [one, other] = [open(server.port), open(server.port)];
    await one.set('key', 1);
    expect(await other.get('key')).toBe(1);

    await other.clear();
    expect(await one.get('key')).toBeUndefined();
    expect(String((await client.get('app:key')).value)).toBe('theirs');
  });

  test('writes that race to begin a generation all stay', async () => {
    const keys = ['a', 'b', 'c', 'd'];
    await Promise.all(keys.map((key) => open(server.port, 'race').set(key, key)));
    expect(await Promise.all(keys.map((key) => open(server.port, 'race').get(key)))).toEqual(keys);
  });

  test.for([30, 30.001, 365, 100_000])('a TTL of %d days keeps the entry', async (days) => {
    const cache = open(server.port);
    await cache.set('key', days, days * 24 * 60 * 60);
    expect(await cache.get('key')).toBe(days);
  });

  test('a value over 1 MB is not cached, is no error, and leaves no old value', async () => {
    const cache = open(server.port);
    await cache.set('key', 'old');
    await cache.set('key', 'x'.repeat(2 ** 20));
    expect(await cache.get('key')).toBeUndefined();
  });

  test('a call to a frozen or stopped server fails, and the cache works again once it is back', async () => {
    const cache = open(server.port);
    await cache.set('key', 1);
    server.freeze();
    await expect(cache.get('key')).rejects.toThrow('no answer');
    server.thaw();
    expect(await cache.get('key')).toBe(1);

    await server.kill();
    await expect(cache.get('key')).rejects.toThrow(/ECONN|EPIPE|ended by the other party|no answer/);
    await server.start();
    await cache.set('key', 2);
    expect(await cache.get('key')).toBe(2);
  });

  test('the built example serves the application through CACHE_URL, and lets the process end', async () => {
    const program = `
      import { Cacheable, CacheHandler, createApp } from 'plugboard';
      const project = await import(${JSON.stringify(DEMO_PROJECT)});
      const app = await createApp({ project });
      const handler = app.container.get(CacheHandler);
      const read = (value) => handler.remember('subject', 'key', async () => value);
      console.log(app.container.get(Cacheable).constructor.name, await read('old'));
      await handler.invalidate('subject');
      console.log(await read('new'));
      await app.container.get(Cacheable).set('greeting', 'hello');
      await app.close();`;
    const env = {
      CACHE_URL: join(root, 'examples/dist/memcached-cache/index.js'),
      MEMCACHED_URL: urlOf(server.port),
      CACHE_PREFIX: 'served',
      DATABASE_URL: 'memory:',
      LOG_LEVEL: 'silent',
    };
    expect(await runModule(program, { cwd: project(), env })).toBe('MemcachedCache old\nnew\n');
    expect(await open(server.port, 'served').get('greeting')).toBe('hello');
  });
});

test('a set whose answer is lost fails, and is not sent again', async () => {
  const [GET, SET] = [0, 1];
  const opcodes = [];
  const server = createServer((socket) =>
    socket.on('data', (request) => {
      opcodes.push(request[1]);
      if (request[1] === SET) return socket.resetAndDestroy();
      const hit = Buffer.alloc(25, 0);
      hit.writeUInt8(0x81, 0); // an answer
      hit.writeUInt32BE(1, 8); // of one byte
      request.copy(hit, 12, 12, 16); // to this request
      socket.write(hit);
    }),
  ).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');

  await expect(open(server.address().port).set('stamp', 'old')).rejects.toThrow('ECONNRESET');
  expect(opcodes).toEqual([GET, SET]);
});

test('a MEMCACHED_URL that is no such URL is refused by name', () => {
  expect(() => new MemcachedCache({ MEMCACHED_URL: 'localhost' })).toThrow('MEMCACHED_URL must be memcached://');
});
