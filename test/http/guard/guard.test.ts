import { describe, expect, test, vi } from 'vitest';
import { AccessCheck, Route } from 'plugboard';
import { PasswordCheck } from '../../../src/http/password-check.js';
import { createDefaultApp } from '../../support/default-app.js';
import { gadgetShop } from '../../support/gadget-shop.js';
import { rawRequest } from '../../support/raw-request.js';
import { json } from '../../support/requests.js';

const settings = { ADMIN_PASSWORD: 'sésame: open' };
const basic = (credentials) => ({ authorization: `Basic ${Buffer.from(credentials).toString('base64')}` });
const admin = basic(`admin:${settings.ADMIN_PASSWORD}`);

describe('the password', () => {
  test('is taken as Basic or Bearer, and nothing else is', async () => {
    await using app = await createDefaultApp({ settings, rebind: gadgetShop });
    const status = async (headers) => (await app.fetch('/api/gadgets', { headers })).status;

    expect(await status(admin)).toBe(200);
    expect(await status({ authorization: `bearer ${Buffer.from(settings.ADMIN_PASSWORD).toString('latin1')}` })).toBe(
      200,
    );
    for (const wrong of [
      {},
      basic(`root:${settings.ADMIN_PASSWORD}`),
      basic('admin:sésame'),
      basic('admin:'),
      { authorization: 'Bearer' },
    ]) {
      expect(await status(wrong)).toBe(401);
    }
    expect((await app.fetch('/gadgets')).headers.get('www-authenticate')).toMatch(/^Basic realm=/);
  });

  test('covers every route but the probes, however the path is spelled', async () => {
    await using app = await createDefaultApp({ settings, rebind: gadgetShop });
    const open = [];
    for (const { method, path } of app.container.getAll(Route)) {
      const plain = path.replace(/[:*]\w+/, '1');
      const spellings = [
        plain,
        `${plain}/`,
        `/${plain}`,
        plain.toUpperCase(),
        `/livez/..${plain}`,
        `/livez%2f..${plain}`,
        `${plain}?/livez`,
        `${plain};/livez`,
      ];
      for (const spelling of spellings) {
        if ((await rawRequest(app, { method, path: spelling })).status !== 401) open.push(spelling);
      }
    }

    expect(open).toEqual(['/livez', '/livez?/livez', '/readyz', '/readyz?/livez']);
    for (const path of ['http://localhost/api/gadgets', '/livez#/../api/gadgets'])
      expect((await rawRequest(app, { path })).status).toBe(400);
    expect(await (await app.fetch('/gadgets')).text()).not.toContain('MemoryCache');
  });

  test('is throttled after ten wrong guesses, even if the next is right', async () => {
    await using app = await createDefaultApp({ settings, rebind: gadgetShop });
    for (let guess = 0; guess < 10; guess++)
      expect((await app.fetch('/api/gadgets', { headers: basic(`admin:${guess}`) })).status).toBe(401);
    const response = await app.fetch('/api/gadgets', { headers: admin });

    expect(response.status).toBe(429);
    expect(Number(response.headers.get('retry-after'))).toBeGreaterThan(0);
    expect((await app.fetch('/readyz')).status).toBe(200);
  });

  describe('throttle', () => {
    const from = (ip, password) => ({ ip, get: () => `Bearer ${password}`, set() {}, state: {} });
    function lockedOut() {
      const check = new PasswordCheck({ adminPassword: 'right' });
      for (let guess = 0; guess < 10; guess++) check.allows(from('first', 'wrong'));
      expect(() => check.allows(from('first', 'right'))).toThrow('too many wrong passwords');
      return check;
    }

    test('spares other addresses, and remembers no more than 10,000', () => {
      const check = lockedOut();
      expect(check.allows(from('second', 'right'))).toBe(true);
      for (let n = 0; n < 10_000; n++) check.allows(from(`address ${n}`, 'wrong'));
      expect(check.allows(from('first', 'right'))).toBe(true);
    });

    test('ends after a minute', async ({ onTestFinished }) => {
      const check = lockedOut();
      const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 61_000);
      onTestFinished(() => clock.mockRestore());
      await vi.waitFor(() => expect(check.allows(from('first', 'right'))).toBe(true));
    });
  });

  test('can be replaced by a sign-in of your own, which must say exactly true', async () => {
    const check = { allows: async (ctx) => ctx.cookies.get('session') === 'valid' || 'truthy' };
    await using app = await createDefaultApp({
      rebind: (container) => [gadgetShop(container), container.rebind(AccessCheck).toConstantValue(check)],
    });

    expect((await app.fetch('/gadgets')).status).toBe(401);
    expect((await app.fetch('/gadgets', { headers: { cookie: 'session=valid' } })).status).toBe(200);
  });
});

test.each([
  ['localhost:3000', 200],
  ['[::1]:3000', 200],
  ['Shop.Example.com', 200],
  ['elsewhere.example', 403],
  ['127.0.0.1.elsewhere.example', 403],
  ['localhost@elsewhere.example', 403],
])('the Host %s gets %i, and always reaches the probes', async (host, status) => {
  await using app = await createDefaultApp({
    settings: { PUBLIC_URL: 'https://shop.example.com' },
    rebind: gadgetShop,
  });
  const headers = { host, 'x-forwarded-host': 'localhost' };

  expect((await rawRequest(app, { path: '/api/gadgets', headers })).status).toBe(status);
  expect((await rawRequest(app, { path: '/readyz', headers })).status).toBe(200);
});

test.each([
  [{}, 201],
  [{ 'sec-fetch-site': 'same-origin' }, 201],
  [{ 'sec-fetch-site': 'none' }, 201],
  [{ origin: 'http://localhost:3000' }, 201],
  [{ origin: 'https://shop.example.com' }, 201],
  [{ 'sec-fetch-site': 'cross-site', origin: 'http://localhost:3000' }, 403],
  [{ 'sec-fetch-site': 'same-site' }, 403],
  [{ origin: 'http://localhost:4000' }, 403],
  [{ origin: 'http://shop.example.com', host: 'shop.example.com' }, 403],
  [{ origin: 'null' }, 403],
])('a write with %j gets %i, and a read is always allowed', async (given, status) => {
  await using app = await createDefaultApp({
    settings: { PUBLIC_URL: 'https://shop.example.com' },
    rebind: gadgetShop,
  });
  const headers = { host: 'localhost:3000', ...given };

  expect((await rawRequest(app, { path: '/api/gadgets', ...json('POST', { code: 'a' }, headers) })).status).toBe(
    status,
  );
  expect(await (await app.fetch('/api/gadgets')).json()).toHaveLength(status === 201 ? 1 : 0);
  expect((await rawRequest(app, { path: '/gadgets', headers })).status).toBe(200);
});

test('pages, errors and the API all carry the security headers', async () => {
  await using app = await createDefaultApp({
    settings: { PUBLIC_URL: 'https://shop.example.com' },
    rebind: gadgetShop,
  });
  for (const path of ['/gadgets', '/nowhere', '/api/gadgets', '/assets/style.css']) {
    expect(Object.fromEntries((await app.fetch(path)).headers)).toMatchObject({
      'content-security-policy': expect.stringMatching(/^default-src 'self';(?!.*unsafe).*frame-ancestors 'none'/),
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'same-origin',
      'strict-transport-security': 'max-age=31536000',
    });
  }
});
