// Sends the same requests to plain Koa and to Plugboard. docs/koa.md lists the differences that `comparable` leaves out.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { bodyParser } from '@koa/bodyparser';
import etag from '@koa/etag';
import multer from '@koa/multer';
import Koa from 'koa';
import compress from 'koa-compress';
import conditional from 'koa-conditional-get';
import ratelimit from 'koa-ratelimit';
import session from 'koa-session';
import serve from 'koa-static';
import { Middleware } from 'plugboard';
import { expect, onTestFinished, test, vi } from 'vitest';
import { middlewareModule } from '../../fixtures/middleware-module.js';
import { createDefaultApp } from '../../support/default-app.js';
import { appWithAction, throwing } from '../../support/one-action.js';
import { form, json } from '../../support/requests.js';
import { scratchFolder } from '../../support/scratch.js';

const SECURITY = /^(content-security-policy|x-content-type-options|x-frame-options|referrer-policy|cross-origin-.*)$/;
const SECRET = 'a key for this test';
const LONG = 'Plugboard '.repeat(5000);

async function comparable(response) {
  const headers = Object.fromEntries([...response.headers].filter(([name]) => !SECURITY.test(name)));
  headers['set-cookie'] = response.headers.getSetCookie();
  headers['cache-control'] ??= 'private, no-cache';
  for (const name of ['date', 'keep-alive']) delete headers[name];
  // The two limiters start a few milliseconds apart.
  if (headers['x-ratelimit-reset']) for (const name of ['x-ratelimit-reset', 'retry-after']) headers[name] &&= 'a time';
  let body = await response.text();
  if (body && headers['content-type'] === 'application/problem+json') {
    const { status, title, detail } = JSON.parse(body);
    body = status >= 500 || detail === `${title}.` ? title : detail;
  }
  if (response.status >= 400 || response.status === 303)
    for (const name of ['content-type', 'content-length']) delete headers[name];
  return { status: response.status, headers, body };
}

/** Starts both, with the middleware that `use` makes. Gives a `fetch` that fails unless they answer alike. */
async function startBoth(action, use: ((koa) => unknown)[] = [], options = {}) {
  vi.useFakeTimers({ toFake: ['Date'] }); // cookies hold the time
  onTestFinished(() => void vi.useRealTimers());

  const koa = new Koa();
  koa.silent = true;
  for (const make of use) koa.use(make(koa));
  koa.use((ctx) => ctx.path === '/api/try' && action(ctx));
  const server = koa.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());

  const rebind = (container) => use.forEach((make) => container.bind(Middleware).toResolvedValue(make, [Koa]));
  const app = await appWithAction(action, { rebind, ...options });
  onTestFinished(() => app.close());

  return async (init = {}, path = '/api/try') => {
    const plain = await comparable(await fetch(`http://127.0.0.1:${server.address().port}${path}`, init));
    expect(await comparable(await app.fetch(path, init))).toEqual(plain);
    return plain;
  };
}

const answer = (body) => (ctx) => (ctx.body = body());
const cookiesOf = ({ headers }) => ({ cookie: headers['set-cookie'].map((line) => line.split(';')[0]).join('; ') });
const countViews = (ctx) => (ctx.body = `${(ctx.session.views = (ctx.session.views ?? 0) + 1)} views`);
const withKeys = (koa) => Object.assign(koa, { keys: [SECRET] });

function folderOfFiles() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'long.txt'), LONG);
  writeFileSync(join(folder, 'empty.txt'), '');
  return folder;
}

test.each([
  ['text', answer(() => 'Zoë'), 200],
  ['JSON', answer(() => ({ a: [1] })), 200],
  ['a Buffer', answer(() => Buffer.from('bytes')), 200],
  ['null', answer(() => null), 204],
  ['a stream', answer(() => Readable.from([LONG, '', Buffer.from(LONG)])), 200],
  [
    'a stream that is listened to',
    (ctx) => sleep(1).then(() => (ctx.body = Readable.from(['a', 'b']).on('data', () => {}))),
    200,
  ],
  ['a Blob', answer(() => new Blob([LONG], { type: 'text/csv' })), 200],
  ['a web stream', answer(() => new Blob([LONG]).stream()), 200],
  ['a Response', answer(() => new Response('made', { status: 201, headers: { made: 'yes' } })), 201],
  ['a redirect', (ctx) => ctx.redirect('/users'), 302],
  ['a download', (ctx) => ((ctx.body = 'a,b'), ctx.attachment('Zoë.csv')), 200],
  ['no answer', () => {}, 404],
  ['an answer past Koa', (ctx) => ((ctx.respond = false), ctx.res.writeHead(202, { 'Cache-Control': 'a' }).end()), 202],
  ['a BigInt', answer(() => ({ total: 10n })), 500],
  ['ctx.throw(400)', (ctx) => ctx.throw(400, 'Name a cat'), 400],
  ['ctx.throw(502)', (ctx) => ctx.throw(502, 'an internal detail'), 502],
  ['an error with headers', (ctx) => ctx.throw(503, { headers: { 'Retry-After': '9' } }), 503],
  ['an error that redirects', throwing({ status: 303, headers: { Location: '/users' } }), 303],
  ['an error with a status', throwing({ status: 404 }), 404],
  [
    'an error after headers',
    (ctx) => (ctx.attachment('a.csv'), ctx.set('Cache-Control', 'public'), ctx.throw(410)),
    410,
  ],
])('%s', async (_, action, status) => {
  const send = await startBoth(action);
  for (const method of ['GET', 'HEAD']) expect((await send({ method, redirect: 'manual' })).status).toBe(status);
});

test('@koa/bodyparser', async () => {
  const send = await startBoth((ctx) => (ctx.body = ctx.request.body), [() => bodyParser({ jsonLimit: 1000 })]);

  expect((await send(json('POST', { name: 'Zoë' }))).body).toBe('{"name":"Zoë"}');
  expect((await send(form({ 'cat[name]': 'Tom' }))).body).toBe('{"cat":{"name":"Tom"}}');
  expect((await send({ ...json('POST', {}), body: '{"name":' })).status).toBe(400);
  expect((await send(json('POST', { name: LONG }))).status).toBe(413);
  expect((await send(json('POST', {}, { 'content-encoding': 'unknown' }))).status).toBe(415);
});

test('@koa/multer', async () => {
  const describe = (ctx) => (ctx.body = { ...ctx.request.body, photo: ctx.file.buffer.toString() });
  const send = await startBoth(describe, [() => multer().single('photo')], { bodyLimit: 1_000_000 });
  const upload = (name) => {
    const body = new FormData();
    body.set('title', 'Zoë');
    body.set(name, new Blob([LONG.repeat(4)]), 'cat.txt');
    return { method: 'POST', body };
  };

  expect(JSON.parse((await send(upload('photo'))).body)).toEqual({ title: 'Zoë', photo: LONG.repeat(4) });
  expect((await send(upload('unexpected'))).status).toBe(500);
});

test('koa-session', async () => {
  const send = await startBoth(countViews, [(koa) => session(withKeys(koa))]);
  const { cookie } = cookiesOf(await send());

  expect((await send({ headers: { cookie } })).body).toBe('2 views');
  expect((await send({ headers: { cookie: cookie.replace('sig=', 'sig=x') } })).body).toBe('1 views');
});

test('signed cookies', async () => {
  const action = (ctx) => {
    ctx.body = ctx.cookies.get('cat', { signed: true }) ?? 'none';
    ctx.cookies.set('cat', 'Tom', { signed: true });
  };
  const send = await startBoth(action, [(koa) => (withKeys(koa), (_, next) => next())]);

  expect((await send({ headers: cookiesOf(await send()) })).body).toBe('Tom');
  expect((await send({ headers: { cookie: 'cat=Jerry' } })).body).toBe('none');
});

test('koa-static', async () => {
  const folder = folderOfFiles();
  const send = await startBoth(
    answer(() => 'a route'),
    [() => serve(folder, { maxage: 60_000 })],
  );

  expect(await send({}, '/long.txt')).toMatchObject({ body: LONG, headers: { 'cache-control': 'max-age=60' } });
  expect((await send({ method: 'HEAD' }, '/long.txt')).headers['content-length']).toBe(String(LONG.length));
  expect(await send({}, '/empty.txt')).toMatchObject({ status: 200, body: '' });
  expect((await send({}, '/api/%E0')).status).toBe(400);
  expect((await send()).body).toBe('a route');
});

test('koa-static with `defer`, given to `use`', async () => {
  const deferred = serve(folderOfFiles(), { defer: true });
  const rebind = (container) => container.get(Koa).use(deferred);
  const send = await startBoth(() => {}, [() => deferred], { rebind });

  expect((await send({}, '/long.txt')).body).toBe(LONG);
});

test.each([
  ['text', () => LONG],
  ['JSON', () => [LONG]],
  ['a stream', () => Readable.from([LONG, LONG])],
])('koa-compress, with %s', async (_, body) => {
  const send = await startBoth((ctx) => ((ctx.type = 'text'), (ctx.body = body())), [() => compress()]);

  for (const encoding of ['gzip', 'br', 'identity']) {
    const { headers, body } = await send({ headers: { 'accept-encoding': encoding } });
    expect([headers['content-encoding'] ?? 'identity', body.includes(LONG)]).toEqual([encoding, true]);
  }
});

// Without a Cache-Control of its own, `fetch` adds `no-cache`, and Koa then never answers 304.
const ifNoneMatch = (tag) => ({ headers: { 'if-none-match': tag, 'cache-control': 'max-age=0' } });

test('koa-conditional-get with @koa/etag', async () => {
  const send = await startBoth(
    answer(() => ({ cat: 'Tom' })),
    [() => conditional(), () => etag()],
  );

  expect((await send(ifNoneMatch((await send()).headers.etag))).status).toBe(304);
  expect((await send(ifNoneMatch('"other"'))).status).toBe(200);
});

test.each([false, true])('koa-ratelimit, with `throw` %s', async (throws) => {
  const limit = () =>
    ratelimit({ driver: 'memory', db: new Map(), duration: 60_000, max: 1, errorMessage: 'Slow down', throw: throws });
  const send = await startBoth(
    answer(() => 'fine'),
    [limit],
  );

  expect((await send()).status).toBe(200);
  expect(await send()).toMatchObject({ status: 429, headers: { 'retry-after': expect.any(String) } });
});

test('all of them together, bound as docs/koa.md shows', async () => {
  const folder = folderOfFiles();
  const use = [
    () => ratelimit({ driver: 'memory', db: new Map(), duration: 60_000, max: 100 }),
    () => compress(),
    () => conditional(),
    () => etag(),
    () => serve(folder, { maxage: 3_600_000 }),
    () => bodyParser(),
    (koa) => session(withKeys(koa)),
  ];
  const reported = [];
  const rebind = (container) =>
    container.load(middlewareModule(folder, SECRET, (error) => reported.push(error.status)));
  const send = await startBoth(countViews, use, { rebind });
  const file = await send({}, '/long.txt');

  expect(file).toMatchObject({ body: LONG, headers: { 'content-encoding': 'gzip', 'cache-control': 'max-age=3600' } });
  expect((await send(ifNoneMatch(file.headers.etag), '/long.txt')).status).toBe(304);
  expect((await send(json('POST', {}, cookiesOf(await send())))).body).toBe('2 views');

  await using app = await createDefaultApp({ rebind });
  await app.fetch('/no-such-route');
  await app.fetch('/api/try', { ...json('POST', {}), body: '{' });
  expect(reported).toEqual([400]);
});
