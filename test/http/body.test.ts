import { once } from 'node:events';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { Middleware, readJson } from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';
import { rawRequest } from '../support/raw-request.js';
import { smallApi } from '../support/small-api.js';

const withMiddleware = (middleware) =>
  createDefaultApp({
    settings: { LOG_LEVEL: 'silent' },
    rebind(container) {
      smallApi(container);
      container.bind(Middleware).toConstantValue(middleware);
    },
  });

const asJson = { method: 'PUT', path: '/api/echo', headers: { 'content-type': 'application/json' }, body: '{"a":1}' };
const asForm = {
  method: 'POST',
  path: '/echo',
  headers: { 'content-type': 'application/x-www-form-urlencoded' },
  body: 'a=1',
};
const chunked = { ...asJson, headers: { ...asJson.headers, 'transfer-encoding': 'chunked' } };

test.each([
  ['all of it', text],
  ['its first chunk', (request) => once(request, 'data')],
])('when middleware has read %s, the error says so', async (_, read) => {
  await using app = await withMiddleware((ctx, next) => read(ctx.req).then(next));
  for (const request of [asJson, asForm, chunked])
    expect(await rawRequest(app, request)).toMatchObject({
      status: 500,
      text: expect.stringContaining('already read'),
    });
});

test('middleware may listen in without taking the body away', async () => {
  let heard = '';
  await using app = await withMiddleware((ctx, next) => {
    ctx.req.on('data', (chunk) => (heard += chunk));
    return next();
  });

  expect(await rawRequest(app, asJson)).toMatchObject({ status: 201, text: asJson.body });
  expect(heard).toBe(asJson.body);
});

test('middleware may put another body in its place', async () => {
  await using app = await withMiddleware(async (ctx, next) => {
    await text(ctx.req);
    ctx.req = Readable.from([Buffer.from('{}')]);
    return next();
  });
  expect(await rawRequest(app, asJson)).toMatchObject({ status: 201, text: '{}' });
});

test('a mock context needs only `get` and `req`', async () => {
  const get = (name) => asJson.headers[name.toLowerCase()] ?? '';
  expect(await readJson({ get, req: Readable.from([Buffer.from(asJson.body)]) })).toEqual({ a: 1 });
});
