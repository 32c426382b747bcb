import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { useBrowser } from '../support/servers/browser.js';
import { describeWith } from '../support/servers/programs.js';
import { json } from '../support/requests.js';
import { smallApi } from '../support/small-api.js';

/** An empty page on a loopback port of its own. Gives its origin. */
async function startFrontEnd() {
  const server = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://localhost:${server.address().port}`;
}

/** Runs in the page. */
async function call([url, init]) {
  const response = await fetch(url, init).catch(() => undefined);
  if (!response) return 'blocked';
  return { status: response.status, ...Object.fromEntries(response.headers), body: await response.text() };
}

describeWith(['Chromium'], 'A front end on another origin', () => {
  const open = useBrowser();
  const signedIn = { authorization: 'Bearer right' };

  async function visit(settingsFor) {
    const origin = await startFrontEnd();
    const { app, page } = await open({ settings: settingsFor(origin), rebind: smallApi });
    await page.goto(origin);
    return async (path, init?) => page.evaluate(call, [(await app.listen()) + path, init]);
  }

  test('that is allowed writes, reads the headers and the errors, and reaches nothing outside /api', async () => {
    const request = await visit((origin) => ({ ALLOWED_ORIGINS: origin, ADMIN_PASSWORD: 'right' }));

    expect(await request('/api/echo', json('PUT', { a: 1 }, { ...signedIn, 'if-match': '"1"' }))).toMatchObject({
      status: 201,
      etag: '"1"',
      location: '/api/echo',
      body: '{"a":1}',
    });
    expect(await request('/api/echo', { headers: signedIn, credentials: 'include' })).toMatchObject({ status: 200 });
    expect(await request('/openapi.json', { headers: signedIn })).toBe('blocked');

    for (let guess = 0; guess < 10; guess++)
      expect(await request('/api/echo', { headers: { authorization: 'Bearer wrong' } })).toMatchObject({ status: 401 });
    expect(await request('/api/echo', { headers: signedIn })).toMatchObject({
      status: 429,
      'retry-after': expect.stringMatching(/^\d+$/),
      body: expect.stringContaining('too many wrong passwords'),
    });
  });

  test('that is not allowed can neither read, write nor embed, even with no password set', async () => {
    const request = await visit(() => ({ ALLOWED_ORIGINS: 'https://www.example.com' }));

    for (const init of [{}, json('PUT', {}), { mode: 'no-cors' }])
      expect(await request('/api/echo', init)).toBe('blocked');
  });
});
