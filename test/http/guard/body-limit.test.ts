import { readdirSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { bodyParser } from '@koa/bodyparser';
import multer from '@koa/multer';
import { AccessCheck, readForm, readJson } from 'plugboard';
import { expect, test, vi } from 'vitest';
import { photosModule } from '../../fixtures/photos-module.js';
import { appWithAction } from '../../support/one-action.js';
import { openConnection } from '../../support/open-connection.js';
import { form, json } from '../../support/requests.js';
import { scratchFolder } from '../../support/scratch.js';

const PASSWORD = 'a password for this test';
const CHUNKED = 'Transfer-Encoding: chunked';
const MULTIPART = 'Content-Type: multipart/form-data; boundary=edge';
const JSON_TYPE = 'Content-Type: application/json';
const FILE_START = '--edge\r\nContent-Disposition: form-data; name="photo"; filename="cat.png"\r\n\r\n';

const countBytes = async (ctx) => (ctx.body = { bytes: (await text(ctx.req)).length });
const echoJson = async (ctx) => (ctx.body = await readJson(ctx));
const runs = (middleware) => (ctx) => middleware(ctx, async () => (ctx.body = 'read'));

function upload(bytes) {
  const body = new FormData();
  body.set('photo', new Blob([new Uint8Array(bytes)]), 'cat.png');
  return { method: 'POST', body };
}

test.each([
  ['a wrong field name', `${FILE_START.replace('photo', 'picture')}cat\r\n--edge--`, 'Unexpected'],
  ['two files', `${FILE_START}cat\r\n${FILE_START}dog\r\n--edge--`, 'Unexpected'],
  ['a body that is cut off', `${FILE_START}ca`, 'Unexpected end of form'],
  ['a broken part', '--edge\r\nno header\r\n\r\ncat\r\n--edge--', 'Malformed part header'],
  ['no boundary', 'cat', 'Boundary not found', 'multipart/form-data'],
])("the manual's upload answers 400 to %s", async (_, body, cause, type = 'multipart/form-data; boundary=edge') => {
  await using app = await appWithAction(countBytes, { rebind: (container) => container.load(photosModule) });
  const response = await app.fetch('/photos', { method: 'POST', body, headers: { 'content-type': type } });

  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(cause)]);
  expect(app.failuresLogged()).toEqual([]);
});

test('a route with a bodyLimit takes an upload through multer, and the other routes keep the default', async () => {
  await using app = await appWithAction(countBytes, { rebind: (container) => container.load(photosModule) });
  const send = async (path, bytes) => {
    const response = await app.fetch(path, upload(bytes));
    return [response.status, await response.text()];
  };

  expect(await send('/photos?album=1', 200_000)).toEqual([200, '{"name":"cat.png","bytes":200000}']);
  expect(await send('/photos', 10_000_000)).toEqual([413, expect.stringContaining('at most 10000000 bytes')]);
  for (const path of ['/try', '/nowhere'])
    expect(await send(path, 200_000)).toEqual([413, expect.stringContaining('at most 64 KiB')]);
});

test.each([0, 10, 100_000])('a bodyLimit of %i holds to the byte, chunked or not', async (bodyLimit) => {
  await using app = await appWithAction(countBytes, { bodyLimit });
  using client = await openConnection(app);
  for (const body of ['x'.repeat(bodyLimit), 'x'.repeat(bodyLimit + 1)]) {
    client.start('POST /api/try', `Content-Length: ${body.length}`);
    client.socket.write(body);
    client.start('POST /api/try', CHUNKED);
    if (body) client.chunk(body);
    client.chunk('');
  }
  await expect.poll(client.statuses).toEqual([200, 200, 413, 413]);
});

test("readJson reads up to the route's limit", async () => {
  await using app = await appWithAction(echoJson, { bodyLimit: 300_000 });
  const sent = { text: 'x'.repeat(200_000) };
  expect(await (await app.fetch('/api/try', json('POST', sent))).json()).toEqual(sent);
});

test.each(['10mb', -1, NaN])('a bodyLimit of %s stops the start', async (bodyLimit) => {
  await expect(appWithAction(countBytes, { bodyLimit })).rejects.toThrow('The bodyLimit of GET /try must be a number');
});

test.each([
  ['readJson', echoJson, JSON_TYPE],
  ['@koa/bodyparser', runs(bodyParser()), JSON_TYPE],
  ['@koa/multer', runs(multer().single('photo')), MULTIPART],
  ['a loop', countBytes, MULTIPART],
  ['a pipeline', (ctx) => pipeline(ctx.req, new PassThrough().resume()), MULTIPART],
  ['a reader that ignores errors', (ctx) => new Promise((done) => ctx.req.resume().on('end', done)), MULTIPART],
])('%s gets no more than the limit: the 413 comes while the client still sends', async (_, action, type) => {
  await using app = await appWithAction(action, { bodyLimit: 1000 });
  using client = await openConnection(app);
  client.start('POST /api/try', CHUNKED, type);
  client.chunk(FILE_START + 'x'.repeat(1000));
  await expect.poll(client.statuses).toEqual([413]);

  client.chunk('x'.repeat(1_000_000));
  client.chunk('');
  client.start('GET /livez');
  await expect.poll(client.statuses).toEqual([413, 200]);
  expect(app.failuresLogged()).toEqual([]);
});

test.each([
  ['goes over the limit', (client) => client.chunk('x'.repeat(1000)), 413],
  ['is broken off', (client) => client.socket.destroy(), 400],
])('an upload that %s leaves no file, and is no failure of ours', async (_, spoil, status) => {
  const dest = scratchFolder();
  const action = vi.fn();
  await using app = await appWithAction(action, { bodyLimit: 1000, middleware: [multer({ dest }).single('photo')] });
  using client = await openConnection(app);
  client.start('POST /try', CHUNKED, MULTIPART);
  client.chunk(`${FILE_START}the first bytes`);
  await expect.poll(() => readdirSync(dest)).toHaveLength(1);
  spoil(client);

  await expect.poll(() => readdirSync(dest)).toEqual([]);
  await expect.poll(app.requestsLogged).toMatchObject([{ status }]);
  expect([action.mock.calls, app.failuresLogged()]).toEqual([[], []]);
});

test.each([
  ['POST /try', 'Content-Length: 500'],
  ['POST /try', 'Content-Length: 5000000'],
  ['POST /try', CHUNKED],
  ['POST /livez', CHUNKED],
  ['GET /readyz', 'Content-Length: 500'],
])('without the password, %s with %s is refused before any middleware could read it', async (line, size) => {
  const reader = vi.fn();
  await using app = await appWithAction(countBytes, { middleware: [reader], settings: { ADMIN_PASSWORD: PASSWORD } });
  using client = await openConnection(app);
  client.start(line, size, MULTIPART);

  await expect.poll(client.statuses).toEqual([401]);
  expect(reader).not.toHaveBeenCalled();
});

test('an AccessCheck that reads the body is held to the limit too', async () => {
  const allows = async (ctx) => (await text(ctx.req)) === 'signed';
  const rebind = (container) => container.rebind(AccessCheck).toConstantValue({ allows });
  await using app = await appWithAction((ctx) => (ctx.body = 'fine'), { bodyLimit: 10, rebind });
  const statusOf = async (body) => (await app.fetch('/try', { method: 'POST', body })).status;

  expect([await statusOf('signed'), await statusOf('other'), await statusOf('x'.repeat(11))]).toEqual([200, 401, 413]);
});

test('after Expect: 100-continue, only a body that is allowed and fits is asked for', async () => {
  await using app = await appWithAction(countBytes, { bodyLimit: 5, settings: { ADMIN_PASSWORD: PASSWORD } });
  const ask = async (password, length) => {
    const client = await openConnection(app);
    client.start('POST /try', 'Expect: 100-continue', `Authorization: Bearer ${password}`, `Content-Length: ${length}`);
    await expect.poll(client.statuses).not.toEqual([]);
    return client;
  };

  expect((await ask('wrong', 5)).statuses()).toEqual([401]);
  expect((await ask(PASSWORD, 6)).statuses()).toEqual([413]);
  const allowed = await ask(PASSWORD, 5);
  expect(allowed.statuses()).toEqual([100]);
  allowed.socket.write('hello');
  await expect.poll(allowed.received).toContain('{"bytes":5}');
});

test.each([
  ['readJson', echoJson],
  ['a pipeline', (ctx) => pipeline(ctx.req, new PassThrough().resume()).then(() => (ctx.body = 'read'))],
  ['@koa/bodyparser', runs(bodyParser())],
])('after Expect: 100-continue, %s asks for the body once', async (_, action) => {
  await using app = await appWithAction(action);
  using client = await openConnection(app);
  client.start('POST /try', JSON_TYPE, 'Content-Length: 2', 'Expect: 100-continue');
  await expect.poll(client.statuses).toEqual([100]);
  client.socket.write('{}');

  await expect.poll(client.statuses).toEqual([100, 200]);
});

test('REQUEST_TIMEOUT is how long a client may take to send, and does not limit the answer', async () => {
  const slowAction = async (ctx) => (await countBytes(ctx), sleep(2000));
  await using short = await appWithAction(slowAction, { settings: { REQUEST_TIMEOUT: 1 } });
  await using long = await appWithAction(countBytes, { settings: { REQUEST_TIMEOUT: 60 } });
  const clients = [await openConnection(long), await openConnection(short)];
  for (const client of clients) client.start('POST /try', 'Content-Length: 5');
  const slowAnswer = short.fetch('/try', { method: 'POST', body: 'hello' });

  await expect.poll(clients[1].statuses, { timeout: 9000 }).toEqual([408]); // sooner than the default
  clients[0].socket.write('hello');
  await expect.poll(clients[0].statuses).toEqual([200]);
  expect((await slowAnswer).status).toBe(200);
  expect(short.requestsLogged().map(({ status }) => status)).toContain(408);
  expect(short.failuresLogged()).toEqual([]);
});

test('readJson and readForm work behind @koa/bodyparser, and its errors put nothing typed in the log', async () => {
  const action = async (ctx) => (ctx.body = await (ctx.is('json') ? readJson : readForm)(ctx));
  await using app = await appWithAction(action, { middleware: [bodyParser()] });
  const send = (body) => app.fetch('/api/try', { ...json('POST', {}), body });

  for (const init of [json('POST', { name: 'Zoë' }), form({ name: 'Zoë' })])
    expect(await (await app.fetch('/api/try', init)).json()).toEqual({ name: 'Zoë' });
  expect((await send(Buffer.from('{"name":"Zoë"}', 'latin1'))).status).toBe(415);
  expect((await send('{"name": Norton}')).status).toBe(400);
  expect(app.failuresLogged()).toMatchObject([{ status: 400, stack: expect.not.stringContaining('Norton') }]);
});
