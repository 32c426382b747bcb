import { afterAll, expect, test } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import { rawRequest } from '../support/raw-request.js';
import { json } from '../support/requests.js';
import { smallApi } from '../support/small-api.js';

const origin = 'http://localhost:5173';
const settings = { ADMIN_PASSWORD: 'right', ALLOWED_ORIGINS: `https://www.example.com,${origin}` };
const app = await createDefaultApp({ settings, rebind: smallApi });
afterAll(() => app.close());

const fromPage = { origin, 'sec-fetch-site': 'cross-site', authorization: 'Bearer right' };
const asking = {
  origin,
  'access-control-request-method': 'PUT',
  'access-control-request-headers': 'authorization,if-match',
};
const put = (path, headers, body = {}) => rawRequest(app, { path, ...json('PUT', body, { ...fromPage, ...headers }) });
const preflight = (path, headers?) => rawRequest(app, { method: 'OPTIONS', path, headers: { ...asking, ...headers } });
const outcome = ({ status, headers }) => [status, headers['access-control-allow-origin']];

test('a preflight from an allowed origin needs no password', async () => {
  expect(await preflight('/api/echo')).toMatchObject({
    status: 204,
    headers: {
      'access-control-allow-origin': origin,
      'access-control-allow-methods': expect.stringContaining('PUT'),
      'access-control-allow-headers': 'authorization,if-match',
      vary: 'Origin',
    },
  });
});

test('an OPTIONS that is no preflight needs the password', async () => {
  expect((await rawRequest(app, { method: 'OPTIONS', path: '/api/echo', headers: { origin } })).status).toBe(401);
});

test('an allowed origin may write, and can read each kind of refusal', async () => {
  expect(outcome(await put('/api/echo', {}))).toEqual([201, origin]);
  expect(outcome(await put('/api/echo', { authorization: '' }))).toEqual([401, origin]);
  expect(outcome(await put('/api/nowhere', {}))).toEqual([404, origin]);
  expect(outcome(await put('/api/echo', {}, 'x'.repeat(70_000)))).toEqual([413, origin]);
  expect(outcome(await put('/api/echo', {}, []))).toEqual([422, origin]);
});

test.each(['http://localhost:5174', 'https://localhost:5173', 'https://www.example.com.elsewhere.example', 'null'])(
  'the origin %s is refused',
  async (origin) => {
    expect(outcome(await preflight('/api/echo', { origin }))).toEqual([401, undefined]);
    expect(outcome(await put('/api/echo', { origin }))).toEqual([403, undefined]);
  },
);

test.each(['/echo', '/wiring/cache', '/apiary', '/echo?/api/', '/openapi.json'])(
  '%s stays closed to it',
  async (path) => {
    expect(outcome(await preflight(path))).toEqual([401, undefined]);
    expect(outcome(await put(path, {}))).toEqual([403, undefined]);
  },
);

test('it does not open an unknown Host', async () => {
  expect(outcome(await preflight('/api/echo', { host: 'elsewhere.example' }))).toEqual([403, undefined]);
});

test('an answer to a request with no Origin varies by it too, and cannot be embedded', async () => {
  const { headers } = await rawRequest(app, { path: '/api/echo', headers: { authorization: 'Bearer right' } });
  expect(headers).toMatchObject({ vary: 'Origin', 'cross-origin-resource-policy': 'same-origin' });
});

test('with no origin allowed there is no CORS at all', async () => {
  await using closed = await createDefaultApp({ rebind: smallApi });
  const { status, headers } = await rawRequest(closed, { method: 'OPTIONS', path: '/api/echo', headers: asking });

  expect(status).toBe(405);
  expect(Object.keys(headers).filter((name) => /^(access-control|vary)/.test(name))).toEqual([]);
});
