import { createReadStream } from 'node:fs';
import { PassThrough, Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import compress from 'koa-compress';
import { expect, onTestFinished, test, vi } from 'vitest';
import { appWithAction } from '../../support/one-action.js';
import { openConnection } from '../../support/open-connection.js';

const circular = {};
Object.assign(circular, { circular });
const missingFile = () => createReadStream(new URL('no-such-file.txt', import.meta.url));
const brokenWebStream = () => new ReadableStream({ pull: (controller) => controller.error(new Error('no source')) });
const slowAfterwards = (_, next) => next().then(() => sleep(30));

test.each([
  ['a BigInt', () => ({ total: 10n }), 'BigInt'],
  ['a circular object', () => circular, 'circular'],
  ['a stream of a missing file', missingFile, 'ENOENT'],
  ['a stream that fails while middleware is busy', missingFile, 'ENOENT', slowAfterwards],
  ['a stream that fails behind koa-compress', missingFile, 'ENOENT', compress()],
  ['a stream of objects', () => Readable.from([{ id: 1 }]), 'Received an instance of Object'],
  ['a stream that was destroyed', () => new PassThrough().destroy(), 'Premature close'],
  ['a web stream that fails', brokenWebStream, 'no source'],
  ['a Response whose body fails', () => new Response(brokenWebStream()), 'no source'],
])('%s as the body gets the usual error answer, and is logged once', async (_, body, cause, middleware?) => {
  const action = (ctx) => {
    ctx.attachment('report.txt');
    ctx.body = body();
  };
  await using app = await appWithAction(action, { middleware: middleware ? [middleware] : [] });

  for (const [index, path] of ['/try', '/api/try'].entries()) {
    const response = await app.fetch(path);
    const text = await response.text();
    const failure = app.failuresLogged()[index];

    expect([response.status, response.headers.get('content-disposition')]).toEqual([500, null]);
    expect(response.headers.get('x-content-type-options')).toBe('nosniff');
    expect(failure).toMatchObject({ status: 500, stack: expect.stringContaining(cause) });
    expect(text).toContain(failure.requestId);
    expect(text).not.toContain(cause);
  }
  await app.close();
  expect(app.failuresLogged()).toHaveLength(2);
  expect(app.requestsLogged()).toMatchObject([{ status: 500 }, { status: 500 }]);
});

async function* failingLater(last?) {
  yield 'first part';
  await sleep(30);
  if (last) yield last;
  else throw new Error('the source broke');
}

test.each([
  ['a stream fails', (ctx) => (ctx.body = Readable.from(failingLater())), 'the source broke'],
  ['a stream gives an object', (ctx) => (ctx.body = Readable.from(failingLater({}))), 'instance of Object'],
  [
    'an action that writes by itself throws',
    async (ctx) => {
      ctx.status = 200;
      for await (const part of failingLater()) ctx.res.write(part);
    },
    'the source broke',
  ],
])('when %s half-way, the client and the log can both tell', async (_, action, cause) => {
  await using app = await appWithAction(action);
  const response = await app.fetch('/try');

  await expect(response.text()).rejects.toThrow('terminated');
  await app.close();
  expect(app.failuresLogged()).toMatchObject([{ status: 200, cutShort: true, stack: expect.stringContaining(cause) }]);
  expect(app.requestsLogged()).toMatchObject([{ status: 200, cutShort: true }]);
});

test.each([
  ['before', ''],
  ['after', 'first part'],
])('a client that leaves %s the first bytes ends the stream, and is no failure', async (_, first) => {
  const stream = new PassThrough();
  const action = vi.fn((ctx) => (ctx.body = stream).write(first));
  await using app = await appWithAction(action);
  using client = await openConnection(app);
  client.start('GET /try');
  await vi.waitUntil(() => action.mock.calls.length > 0 && client.received().includes(first), 20_000);
  client.socket.destroy();

  await expect.poll(() => stream.destroyed).toBe(true);
  await app.close();
  expect([app.failuresLogged(), app.requestsLogged().length]).toEqual([[], 1]);
});

test.each([
  ['a Blob', () => new Blob(['whole'])],
  ['a web stream', () => new Blob(['whole']).stream()],
  ['a Response', () => new Response('whole', { headers: { 'content-length': '5' } })],
  ['a stream', () => Readable.from(['whole'])],
])('%s is sent whole after flushHeaders, and stays the body', async (_, make) => {
  const body = make();
  const action = vi.fn((ctx) => ((ctx.body = body), ctx.flushHeaders()));
  await using app = await appWithAction(action);

  expect(await (await app.fetch('/try')).text()).toBe('whole');
  expect(action.mock.calls[0][0].body).toBe(body);
  expect(app.failuresLogged()).toEqual([]);
});

test('an action can go on using its own stream class through ctx.body', async () => {
  class Events extends PassThrough {
    send = (text) => this.write(`data: ${text}\n\n`);
  }
  const action = vi.fn((ctx) => (ctx.body = new Events()).send('first'));
  await using app = await appWithAction(action);
  const response = await app.fetch('/try');
  const [[ctx]] = action.mock.calls;
  ctx.body.send('later');
  ctx.body.end();

  expect(await response.text()).toBe('data: first\n\ndata: later\n\n');
});

test('a client that leaves cancels a web stream', async () => {
  const cancel = vi.fn();
  const start = (controller) => controller.enqueue(Buffer.from('first'));
  await using app = await appWithAction((ctx) => (ctx.body = new ReadableStream({ start, cancel })));
  await (await app.fetch('/try')).body.cancel();

  await expect.poll(() => cancel.mock.calls.length).toBe(1);
  expect(app.failuresLogged()).toEqual([]);
});

test("an action that fails while it pipes the request's body is answered and logged", async () => {
  const fullDisk = () => new Writable({ write: (_chunk, _encoding, done) => done(new Error('the disk is full')) });
  await using app = await appWithAction((ctx) => pipeline(ctx.req, fullDisk()));
  using client = await openConnection(app);
  client.start('POST /try', 'Content-Length: 9');
  client.socket.write('half');

  await expect.poll(client.statuses).toEqual([500]);
  expect(app.failuresLogged()).toMatchObject([{ stack: expect.stringContaining('the disk is full') }]);
  expect(app.requestsLogged()).toMatchObject([{ status: 500 }]);
});

test('many requests sent at once on one connection are each logged, with no warning of a leak', async () => {
  const warned = vi.spyOn(process, 'emitWarning');
  onTestFinished(() => warned.mockRestore());
  await using app = await appWithAction((ctx) => (ctx.body = Readable.from(['fine'])));
  using client = await openConnection(app);
  client.socket.cork();
  for (let i = 0; i < 30; i++) client.start('GET /try');
  client.socket.uncork();

  await expect.poll(() => app.requestsLogged().length).toBe(30);
  expect(warned).not.toHaveBeenCalled();
});
