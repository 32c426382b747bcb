import { once } from 'node:events';
import { createServer } from 'node:tls';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createAuthority } from '../support/servers/certificates.js';
import { describeWith } from '../support/servers/programs.js';
import { command, openCache } from '../support/servers/redis.js';
import { freePort, startRedis } from '../support/servers/servers.js';

describeWith(['Redis', 'OpenSSL'], 'Redis over TLS', () => {
  let authority, stranger, redis, port;

  beforeAll(async () => {
    [authority, stranger, port] = [createAuthority(), createAuthority(), await freePort()];
    const { cert, key } = authority.issue('localhost');
    const files = ['--tls-cert-file', cert, '--tls-key-file', key, '--tls-ca-cert-file', authority.ca];
    redis = await startRedis({ args: ['--tls-port', port, '--tls-auth-clients', 'no', ...files] });
  });
  afterAll(async () => {
    await redis?.stop();
    for (const each of [authority, stranger]) each?.remove();
  });

  async function roundTrip(url) {
    const cache = openCache(url);
    await cache.set('key', url);
    return (await cache.get('key')) === url;
  }

  test('a certificate of the named authority connects, however the URL asks for TLS', async () => {
    expect(await roundTrip(`rediss://localhost:${port}?ssl_ca_certs=${authority.ca}`)).toBe(true);
    expect(await roundTrip(`redis://localhost:${port}?ssl=true&ssl_ca_certs=${authority.ca}`)).toBe(true);
  });

  test('a certificate of another authority, or for another name, does not', async () => {
    await expect(roundTrip(`rediss://localhost:${port}`)).rejects.toThrow('certificate');
    await expect(roundTrip(`rediss://localhost:${port}?ssl_ca_certs=${stranger.ca}`)).rejects.toThrow('certificate');
    await expect(roundTrip(`rediss://127.0.0.1:${port}?ssl_ca_certs=${authority.ca}`)).rejects.toThrow('altnames');
  });

  test('ssl_cert_reqs=none takes any certificate', async () => {
    expect(await roundTrip(`rediss://127.0.0.1:${port}?ssl_cert_reqs=none`)).toBe(true);
  });

  test('a server with no TLS is sent nothing in plain text', async () => {
    await command(redis, 'FLUSHALL');
    const urls = [redis.url.replace('redis:', 'rediss:'), `${redis.url}?ssl=true&ssl_cert_reqs=none`];
    await Promise.all(urls.map((url) => expect(roundTrip(url)).rejects.toThrow('TLS')));
    expect(await command(redis, 'DBSIZE')).toBe(0);
  });

  test("a server that demands the client's certificate gets it", async () => {
    await command(redis, 'CONFIG', 'SET', 'tls-auth-clients', 'yes');
    onTestFinished(() => command(redis, 'CONFIG', 'SET', 'tls-auth-clients', 'no'));
    const url = `rediss://localhost:${port}?ssl_ca_certs=${authority.ca}`;
    const { cert, key } = authority.issue('client');
    await expect(roundTrip(url)).rejects.toThrow('Cannot set');
    expect(await roundTrip(`${url}&ssl_certfile=${cert}&ssl_keyfile=${key}`)).toBe(true);
  });

  test('the host name is sent as SNI, and an address is not', async () => {
    const names = [];
    const SNICallback = (name, done) => done(new Error(`refused: ${names.push(name)}`));
    const server = createServer({ SNICallback }).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    for (const host of ['localhost', '127.0.0.1'])
      await roundTrip(`rediss://${host}:${server.address().port}`).catch(() => {});
    expect(names).toEqual(['localhost']);
  });
});
