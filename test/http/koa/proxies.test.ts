import { describe, expect, test } from 'vitest';
import { AccessCheck, Middleware, Settings } from 'plugboard';
import { createDefaultApp } from '../../support/default-app.js';
import { rawRequest } from '../../support/raw-request.js';
import { smallApi } from '../../support/small-api.js';

const start = (settings) => createDefaultApp({ settings, rebind: smallApi });
const get = (app, headers, path = '/api/echo') => rawRequest(app, { path, headers });

const forwarded = {
  host: 'localhost',
  'x-forwarded-for': '192.0.2.1, [2001:db8::2]:50123, 192.0.2.3:50124',
  'x-forwarded-host': 'first, second:8443, third',
  'x-forwarded-proto': ['http', 'https, http'], // two lines of one header are one list
};

test.each([
  [0, { ip: '127.0.0.1', host: 'localhost', secure: false }],
  [1, { ip: '192.0.2.3', host: 'third', secure: false }],
  [2, { ip: '2001:db8::2', host: 'second:8443', secure: true }],
  [4, { ip: '192.0.2.1', host: 'first', secure: false }],
])('TRUST_PROXY=%i believes that many entries from the right', async (TRUST_PROXY, client) => {
  await using app = await start({ TRUST_PROXY, ALLOWED_HOSTS: 'first,second,third' });

  expect(JSON.parse((await get(app, forwarded)).text)).toMatchObject(client);
  expect(JSON.parse((await get(app, {})).text)).toMatchObject({ ip: '127.0.0.1', secure: false });
});

test('both Host and the believed X-Forwarded-Host must be names of ours', async () => {
  await using app = await start({ TRUST_PROXY: 1, ALLOWED_HOSTS: 'app', PUBLIC_URL: 'https://www.example.com' });
  const status = async (host, through?) =>
    (await get(app, { host, ...(through && { 'x-forwarded-host': through }) })).status;

  expect(await status('APP:3000')).toBe(200);
  expect(await status('app:3000', 'www.example.com')).toBe(200);
  expect(await status('app', 'elsewhere.example, www.example.com')).toBe(200);
  expect(await status('app', 'www.example.com, elsewhere.example')).toBe(403);
  for (const host of ['elsewhere.example', 'app.elsewhere.example', 'elsewhere.app', 'app, elsewhere.example', 'x@app'])
    expect([host, await status(host), await status(host, 'localhost')]).toEqual([host, 403, 403]);
});

test("middleware that turns on Koa's own `proxy` changes no verdict of the guard", async () => {
  const turnOn = (ctx, next) => ((ctx.app.proxy = true), next());
  await using app = await createDefaultApp({
    rebind: (c) => [smallApi(c), c.bind(Middleware).toConstantValue(turnOn)],
  });
  const headers = { host: 'localhost', origin: 'http://localhost', 'x-forwarded-host': 'www.example.com' };
  const put = {
    method: 'PUT',
    path: '/api/echo',
    headers: { ...headers, 'content-type': 'application/json' },
    body: '{}',
  };

  expect([(await get(app, headers)).status, (await rawRequest(app, put)).status]).toEqual([200, 201]);
});

test("a form on one of ALLOWED_HOSTS may post to that host, and not to another's", async () => {
  await using app = await start({ ALLOWED_HOSTS: 'app,other' });
  const post = async (origin) => {
    const headers = { host: 'app:3000', origin, 'content-type': 'application/x-www-form-urlencoded' };
    return (await rawRequest(app, { method: 'POST', path: '/echo', headers, body: 'a=1' })).status;
  };

  expect(await post('http://app:3000')).toBe(200);
  expect(await post('http://app:4000')).toBe(403);
  expect(await post('http://other:3000')).toBe(403);
});

describe('ten wrong passwords through a proxy', () => {
  async function statusesAfter(TRUST_PROXY, guesser, ...others) {
    await using app = await start({ TRUST_PROXY, ADMIN_PASSWORD: 'right' });
    const from = async (client, password) =>
      (await get(app, { 'x-forwarded-for': client, authorization: `Bearer ${password}` })).status;
    for (let guess = 0; guess < 10; guess++) await from(guesser(guess), 'wrong');
    return await Promise.all(others.map((client) => from(client, 'right')));
  }

  test.each([
    ['whatever it puts before its address', (n) => `198.51.100.${n}, 192.0.2.1`, '192.0.2.1', '198.51.100.1'],
    ['on any port', (n) => `192.0.2.1:5000${n}`, '192.0.2.1:1', '192.0.2.2:50001'],
    ['in either notation', () => '::ffff:192.0.2.1', '192.0.2.1', '::ffff:192.0.2.2'],
    ['anywhere in its /64', (n) => `[2001:db8::${n}:1]:5000${n}`, '2001:0DB8:0:0:f:f:f:f', '2001:db8::1:0:0:0:1'],
  ])('lock out only that client, %s', async (_, guesser, same, other) => {
    expect(await statusesAfter(1, guesser, same, other)).toEqual([429, 200]);
  });

  test('count against the peer when no proxy is trusted', async () => {
    expect(await statusesAfter(0, (n) => `192.0.2.${n}`, '198.51.100.1')).toEqual([429]);
  });
});

test.each([
  [{ PUBLIC_URL: 'https://www.example.com' }, {}],
  [{ TRUST_PROXY: 1 }, { 'x-forwarded-proto': 'https' }],
])('a secure cookie can be set with %j', async (settings, headers) => {
  await using app = await start(settings);
  expect((await get(app, headers, '/cookie')).headers['set-cookie']).toEqual([expect.stringContaining('; secure')]);
});

test('a Settings object without the proxy settings trusts nothing', async () => {
  await using app = await createDefaultApp({
    rebind(container) {
      const { trustProxy: _proxy, allowedHosts: _hosts, allowedOrigins: _origins, ...older } = container.get(Settings);
      container.rebind(Settings).toConstantValue(older);
      smallApi(container);
    },
  });

  expect(JSON.parse((await get(app, forwarded)).text)).toMatchObject({ ip: '127.0.0.1', host: 'localhost' });
  expect((await get(app, { host: 'app' })).status).toBe(403);
});

test('a HOST beyond loopback needs a password, unless the sign-in is your own', async () => {
  const settings = { HOST: '0.0.0.0' };
  for (const HOST of ['0.0.0.0', '127.0.0.1.example.com'])
    await expect(createDefaultApp({ settings: { HOST } })).rejects.toThrow(
      /^HOST must be .* unless ADMIN_PASSWORD is set/,
    );

  const check = { allows: (ctx) => ctx.get('Cookie') === 'session=valid' };
  await using app = await createDefaultApp({ settings, rebind: (c) => c.rebind(AccessCheck).toConstantValue(check) });
  expect(await app.listen()).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect((await get(app, {}, '/openapi.json')).status).toBe(401);
  expect((await get(app, { cookie: 'session=valid' }, '/openapi.json')).status).toBe(200);
});
