import { runInNewContext } from 'node:vm';
import { HttpError, Logger, ReadinessCheck } from 'plugboard';
import { stub } from 'plugboard/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { appWithAction, throwing } from '../../support/one-action.js';

const HIDDEN = 'Something went wrong on our side.';

test.each([
  ['ctx.throw(503)', (ctx) => ctx.throw(503, 'an internal detail'), 503, HIDDEN, true],
  ['ctx.throw(502)', (ctx) => ctx.throw(502, 'an internal detail'), 502, HIDDEN, true],
  ['ctx.throw(403)', (ctx) => ctx.throw(403, 'Not yours'), 403, 'Not yours', false],
  ['ctx.assert', (ctx) => ctx.assert(false, 401, 'Who are you?'), 401, 'Who are you?', false],
  ['`status` and `expose`', throwing({ status: 404, expose: true, message: 'No cat' }), 404, 'No cat', false],
  ['`status` alone', throwing({ status: 404 }), 404, 'Not Found.', true],
  ['`statusCode`', throwing({ statusCode: 429 }), 429, 'Too Many Requests.', true],
  ['a status that does not exist', throwing({ status: 777 }), 500, HIDDEN, true],
  ['a status that is text', throwing({ status: '404' }), 500, HIDDEN, true],
  ['a status of success', throwing({ status: 200 }), 500, HIDDEN, true],
  ['a frozen error', () => Promise.reject(Object.freeze(new Error('an internal detail'))), 500, HIDDEN, true],
  [
    'an error from another realm',
    () => runInNewContext('throw Object.assign(new Error("an internal detail"), { status: 410 })'),
    410,
    'Gone.',
    true,
  ],
])('%s gives its status, and is logged unless the client is told all', async (_, action, status, detail, isLogged) => {
  await using app = await appWithAction(action);
  const response = await app.fetch('/api/try');
  const problem = await response.json();

  expect([response.status, problem.detail]).toEqual([status, detail]);
  expect(response.headers.get('x-frame-options')).toBe('DENY');
  expect(app.requestsLogged()).toMatchObject([{ status }]);
  const { requestId } = app.requestsLogged()[0];
  expect(problem.requestId).toBe(status >= 500 ? requestId : undefined);
  const failure = { requestId, status, stack: expect.stringContaining('an internal detail') };
  expect(app.failuresLogged()).toMatchObject(isLogged ? [failure] : []);
});

test.each([undefined, null, 'a secret', { status: 404 }])('throwing %j, which is no error, is a 500', async (value) => {
  await using app = await appWithAction(() => Promise.reject(value));

  expect((await app.fetch('/try')).status).toBe(500);
  expect(app.failuresLogged()).toMatchObject([{ stack: expect.stringContaining(`non-error thrown: ${typeof value}`) }]);
  expect(JSON.stringify(app.failuresLogged())).not.toContain('a secret');
});

test("the log has an error's causes, even if they form a circle, and no other property", async () => {
  const cause = Object.assign(new Error('the first fault'), { typed: 'a secret' });
  cause.cause = cause;
  await using app = await appWithAction(throwing({ cause }));

  expect(await (await app.fetch('/try')).text()).not.toContain('the first fault');
  expect(app.failuresLogged()[0].stack).toMatch(/an internal detail.*Caused by Error: the first fault/s);
  expect(JSON.stringify(app.failuresLogged())).not.toContain('a secret');
});

test('why a readiness check failed is in the log, and not in the answer', async () => {
  const rebind = (container) => container.bind(ReadinessCheck).toConstantValue(throwing({}));
  await using app = await appWithAction(() => {}, { rebind });

  expect(await (await app.fetch('/readyz')).json()).toMatchObject({ status: 503, detail: 'A readiness check failed.' });
  expect(app.failuresLogged()).toMatchObject([{ stack: expect.stringContaining('an internal detail') }]);
});

test.each(['/try', '/api/try'])("an error's headers are sent at %s, but none that would garble it", async (path) => {
  const wanted = { 'retry-after': '30', 'www-authenticate': 'Bearer', 'cache-control': 'max-age=5' };
  const headers = { ...wanted, 'Content-Length': '1', 'Content-Encoding': 'gzip', 'Content-Type': 'image/png' };
  await using app = await appWithAction((ctx) => ctx.throw(503, { headers }));
  const response = await app.fetch(path);

  expect(Object.fromEntries(response.headers)).toMatchObject(wanted);
  expect(response.headers.get('content-type')).toMatch(/html|json/);
  expect(await response.text()).toContain(HIDDEN);
});

test('a header that Node refuses does not cost the client its answer', async () => {
  await using app = await appWithAction((ctx) => ctx.throw(429, 'Slow down', { headers: { Wait: 'a\r\nb: c' } }));
  const response = await app.fetch('/api/try');

  expect([response.status, (await response.json()).detail]).toEqual([429, 'Slow down']);
  expect(app.failuresLogged()).toMatchObject([{ stack: expect.stringContaining('Invalid character in header') }]);
});

test.each([
  ['/try', 500],
  ['/api/try', 500],
  ['/try', 404],
])('the error answer at %s with %i has no header of the answer that was meant', async (path, status) => {
  const stale = { 'Content-Encoding': 'gzip', 'Content-Range': 'bytes 0-1/9', ETag: '"1"', Expires: 'never' };
  await using app = await appWithAction((ctx) => {
    ctx.attachment('report.csv');
    ctx.lastModified = new Date();
    ctx.set({ ...stale, 'Cache-Control': 'public, max-age=600', 'CDN-Cache-Control': 'max-age=600', Trace: 'kept' });
    ctx.cookies.set('order', 'placed');
    ctx.body = 'a,b';
    ctx.message = 'Here it comes';
    ctx.throw(status);
  });
  const response = await app.fetch(path);
  const { headers } = response;

  expect([response.status, response.statusText]).toEqual([status, expect.stringMatching(/Error|Not Found/)]);
  expect(await response.text()).toContain(response.statusText);
  const names = [...Object.keys(stale), 'Content-Disposition', 'Last-Modified', 'CDN-Cache-Control'];
  expect(names.filter((name) => headers.has(name))).toEqual([]);
  expect([headers.get('cache-control'), headers.get('trace')]).toEqual(['private, no-cache', 'kept']);
  expect(headers.has('content-security-policy')).toBe(true);
  expect(headers.has('set-cookie')).toBe(status < 500);
});

test('`no-store` outlasts an error, since the page may show what was typed', async () => {
  await using app = await appWithAction((ctx) => {
    ctx.set('Cache-Control', 'no-store');
    throw new HttpError(422, 'Try again.');
  });
  expect((await app.fetch('/try')).headers.get('cache-control')).toBe('no-store');
});

test('an action may hand its error to ctx.onerror', async () => {
  await using app = await appWithAction((ctx) => ctx.onerror(new HttpError(409, 'Taken.')));
  const response = await app.fetch('/try');
  expect([response.status, await response.text()]).toEqual([409, expect.stringContaining('Taken.')]);
});

test.each([
  ['/api', 'application/problem+json'],
  ['/livez/more', 'application/problem+json'],
  ['/apiary', 'text/html'],
  ['/livez-report', 'text/html'],
  ['/readyzone', 'text/html'],
])('the 404 at %s is %s', async (path, type) => {
  await using app = await appWithAction(() => {});
  expect((await app.fetch(path)).headers.get('content-type')).toContain(type);
});

function spyOnConsole() {
  const spy = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () =>
    spy.mock.calls
      .flat()
      .map((part) => part.stack ?? String(part))
      .join('\n');
}
const withLogger = (logger) => ({ rebind: (container) => container.rebind(Logger).toConstantValue(logger) });

test('a stub of the Logger that lacks `info` is named on the console, and the request is answered', async () => {
  const printed = spyOnConsole();
  await using app = await appWithAction((ctx) => (ctx.body = 'fine'), withLogger(stub(Logger, { error() {} })));

  expect(await (await app.fetch('/try')).text()).toBe('fine');
  expect(printed()).toContain('Logger has no method info');
});

test('if the Logger cannot write a failure, the console gets both errors', async () => {
  const printed = spyOnConsole();
  await using app = await appWithAction(throwing({}), withLogger(stub(Logger, { info() {} })));

  expect(await (await app.fetch('/api/try')).json()).toMatchObject({ status: 500, requestId: expect.any(String) });
  expect(printed()).toMatch(/an internal detail.*Logger has no method error/s);
});
