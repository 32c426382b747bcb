import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { CacheHandler, parseSettings, RedisCache } from 'plugboard';
import { createClient } from 'redis';
import { onTestFinished, vi } from 'vitest';

export const until = (condition, interval = 20) => vi.waitUntil(condition, { timeout: 30_000, interval });

export function openCache(CACHE_URL, CACHE_PREFIX = 'app') {
  const cache = new RedisCache(parseSettings({ CACHE_URL, CACHE_PREFIX }));
  onTestFinished(() => cache.close());
  return cache;
}

export async function startHandler(url, prefix?) {
  const log = [];
  const logger = { warn: ({ reason = '' }, message) => log.push(`${message} ${reason}`) };
  const handler = new CacheHandler(openCache(url, prefix), { cacheTtl: 600 }, logger);
  onTestFinished(() => handler.stop());
  await handler.start();
  const read = (value) => handler.remember('subject', 'key', async () => value);
  return {
    handler,
    log,
    read,
    untilCached: (value) => until(async () => (await read(value)) && (await read(undefined)) === value),
    untilLogged: (pattern) => until(async () => (await read('any')) && log.find((line) => pattern.test(line))),
  };
}

/** Sends one command on a connection of its own. */
export async function command({ url }, ...words) {
  const client = await createClient({ url, RESP: 2, commandOptions: { timeout: 0 } }).connect();
  return client.sendCommand(words.map(String)).finally(() => client.destroy());
}

/** Passes bytes on to a loopback port, which a test may change as a name server would. */
export async function startRelay(port, { delayMs = 0, edit = (request) => request } = {}) {
  const relay = { port, url: '', requests: [] };
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port: relay.port, host: '127.0.0.1', noDelay: true });
    near.setEncoding('latin1').on('data', (request) => {
      relay.requests.push(request);
      far.write(edit(request), 'latin1');
    });
    far.on('data', (reply) => setTimeout(() => near.write(reply), delayMs));
    near.on('error', () => {}).on('close', () => far.destroy());
    far.on('error', () => {}).on('close', () => near.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  relay.url = `redis://127.0.0.1:${server.address().port}`;
  return relay;
}
