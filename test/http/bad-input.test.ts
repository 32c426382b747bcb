import { afterAll, afterEach, expect, test } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import { gadgetShop } from '../support/gadget-shop.js';
import { rawRequest } from '../support/raw-request.js';
import { json } from '../support/requests.js';

const app = await createDefaultApp({ rebind: gadgetShop });
afterAll(() => app.close());
afterEach(async () => {
  const codes = await (await app.fetch('/api/gadgets')).json();
  if (codes.length > 0) throw new Error('Bad input was stored.');
});

const sound = '{"code":"a"}';
const post = (body, headers?) => app.fetch('/api/gadgets', { ...json('POST', null, headers), body });

test.each([
  ['broken JSON', 400, '{"code":'],
  ['no body', 400, ''],
  ['deep nesting', 400, `{"id":${'['.repeat(30_000)}${']'.repeat(30_000)}}`],
  ['an array', 422, '[]'],
  ['null', 422, 'null'],
  ['a body over 64 KiB', 413, sound.padEnd(64 * 1024 + 1)],
  ['Latin-1 bytes', 415, Buffer.from('{"code":"Zoë"}', 'latin1')],
  ['a declared Latin-1 charset', 415, sound, { 'content-type': 'application/json; charset=ISO-8859-1' }],
  ['another type', 415, sound, { 'content-type': 'text/plain' }],
  ['compression', 415, sound, { 'content-encoding': 'gzip' }],
])('%s is %i', async (_, status, body, headers?) => {
  expect((await post(body, headers)).status).toBe(status);
});

test('a body over 64 KiB is 413 also when its length is not declared', async () => {
  const headers = { 'content-type': 'application/json', 'transfer-encoding': 'chunked' };
  expect(
    (await rawRequest(app, { method: 'POST', path: '/api/gadgets', headers, body: ' '.repeat(70_000) })).status,
  ).toBe(413);
});

test('a path that is not percent-encoded UTF-8 is 400', async () => {
  expect((await app.fetch('/assets/%ff')).status).toBe(400);
});

test('a wrong method is 405 and lists the right ones', async () => {
  const response = await app.fetch('/api/gadgets', { method: 'PATCH' });
  expect([response.status, response.headers.get('allow')]).toEqual([405, 'HEAD, GET, POST']);
});

test.each([
  '/assets/../package.json',
  '/assets/..%2Fpackage.json',
  '/assets/browser/../settings/settings.js',
  '/assets/http/guard.js',
])('%s gives no file', async (path) => {
  expect((await rawRequest(app, { path })).status).toBe(404);
});
