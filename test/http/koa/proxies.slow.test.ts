import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createAuthority } from '../../support/servers/certificates.js';
import { createDefaultApp } from '../../support/default-app.js';
import { blocksOf } from '../../support/doc-blocks.js';
import { describeWith, programs } from '../../support/servers/programs.js';
import { smallApi } from '../../support/small-api.js';
import { startServer } from '../../support/servers/servers.js';

const NAME = 'users.example.com';
const blocks = blocksOf('docs/access.md');
const shown = (language) => blocks.find((block) => block.language === language).code;

/** The manual's configuration, with this test's ports and certificate, and with all its files in one folder. */
function configuration(port, upstream, { cert, key }) {
  const site = shown('nginx')
    .replace('listen 443', `listen 127.0.0.1:${port}`)
    .replace('127.0.0.1:3000', upstream)
    .replace('/etc/ssl/users.pem', cert)
    .replace('/etc/ssl/users.key', key);
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
  return `daemon off; master_process off; pid pid; events {} http { access_log off; ${folders.join(' ')} ${site} }`;
}

describeWith(['nginx', 'OpenSSL'], 'Behind nginx, as docs/access.md sets it up', () => {
  let app, authority, nginx;

  beforeAll(async () => {
    const settings = Object.fromEntries(
      shown('ini')
        .trim()
        .split('\n')
        .map((line) => line.split('=')),
    );
    app = await createDefaultApp({ settings: { ...settings, ADMIN_PASSWORD: 'right' }, rebind: smallApi });
    const { host } = new URL(await app.listen());
    authority = createAuthority();
    const certificate = authority.issue(NAME);
    nginx = await startServer({
      program: programs.nginx,
      args(port, folder) {
        writeFileSync(join(folder, 'nginx.conf'), configuration(port, host, certificate));
        return ['-p', folder, '-c', 'nginx.conf'];
      },
    });
  });
  afterAll(async () => {
    await nginx?.stop();
    await app?.close();
    authority?.remove();
  });

  async function send(path, given = {}, { body, ...options } = {}) {
    const headers = { host: NAME, authorization: 'Bearer right', ...given };
    const target = { host: '127.0.0.1', port: nginx.port, servername: NAME, ca: readFileSync(authority.ca) };
    const [response] = await once(
      request({ ...target, path, headers, agent: false, ...options }).end(body),
      'response',
    );
    const content = response.headers['content-encoding'] ? response.pipe(createGunzip()) : response;
    return { status: response.statusCode, headers: response.headers, text: await text(content) };
  }

  test('the application sees the true client, whatever that claims', async () => {
    const claims = { 'x-forwarded-for': '192.0.2.1', 'x-forwarded-host': 'localhost', 'x-forwarded-proto': 'http' };

    expect(JSON.parse((await send('/api/echo', claims)).text)).toMatchObject({
      ip: '127.0.0.1',
      host: NAME,
      secure: true,
    });
    expect((await send('/api/echo', { ...claims, host: 'elsewhere.example' })).status).toBe(403);
    expect((await send('/cookie')).headers['set-cookie']).toEqual([expect.stringContaining('; secure')]);
  });

  test('a form on the public origin is taken', async () => {
    const headers = { origin: `https://${NAME}`, 'content-type': 'application/x-www-form-urlencoded' };
    expect(await send('/echo', headers, { method: 'POST', body: 'a=1' })).toMatchObject({
      status: 200,
      text: '{"a":"1"}',
    });
  });

  test('separate clients share one connection to the application', async () => {
    const proxyPort = async () => JSON.parse((await send('/api/echo')).text).proxyPort;
    expect([await proxyPort()]).toEqual([await proxyPort()]);
  });

  test('an ETag that compression has made weak still counts', async () => {
    const gzip = { 'accept-encoding': 'gzip' };
    const { headers } = await send('/assets/style.css', gzip);

    expect(headers).toMatchObject({ 'content-encoding': 'gzip', etag: expect.stringMatching(/^W\//) });
    expect((await send('/assets/style.css', { ...gzip, 'if-none-match': headers.etag })).status).toBe(304);
    expect((await send('/assets/style.css', { ...gzip, 'if-match': headers.etag })).status).toBe(200);
    expect((await send('/assets/style.css', { ...gzip, 'if-match': 'W/"other"' })).status).toBe(412);
  });

  // Only Linux has more than one loopback address by default.
  test.runIf(process.platform === 'linux')('wrong passwords lock out only the client that sent them', async () => {
    const guesser = { localAddress: '127.0.0.2' };
    for (let guess = 0; guess < 10; guess++)
      await send('/api/echo', { authorization: 'Bearer wrong', 'x-forwarded-for': `192.0.2.${guess}` }, guesser);

    expect((await send('/api/echo', {}, guesser)).status).toBe(429);
    expect((await send('/api/echo')).status).toBe(200);
  });
});
