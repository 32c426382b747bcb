import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import { describeWith } from '../support/programs.js';
import { command, until } from '../support/redis.js';
import { startRedis } from '../support/servers.js';

afterEach(() => vi.useRealTimers());

const post = {
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({ fname: 'Susan', lname: 'Norton', email: 'susan@example.com' }),
};

describeWith(['Redis'], 'fake timers with Redis', () => {
  async function start() {
    const redis = await startRedis();
    onTestFinished(() => redis.stop());
    const hasEntries = async () => (await command(redis, 'KEYS', '*@stamp*')).length > 0;
    return { settings: { CACHE_URL: redis.url }, hasEntries };
  }

  test.for(['before', 'after'])('requests are answered if all timers are faked %s the start', async (when) => {
    const { settings, hasEntries } = await start();
    if (when === 'before') vi.useFakeTimers();
    await using app = await createDefaultApp({ settings });
    if (when === 'after') vi.useFakeTimers();

    expect((await app.fetch('/api/users', post)).status).toBe(201);
    expect(await (await app.fetch('/api/users/1')).json()).toMatchObject({ fname: 'Susan' });

    vi.useRealTimers();
    await until(async () => (await (await app.fetch('/api/users/1')).text()) && hasEntries());
  });

  test('Redis is used if setImmediate is left real', async () => {
    const { settings, hasEntries } = await start();
    vi.useFakeTimers({ toFake: ['Date', 'setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
    await using app = await createDefaultApp({ settings });
    await app.fetch('/api/users', post);

    expect(await until(async () => (await (await app.fetch('/api/users/1')).text()) && hasEntries())).toBe(true);
  });
});
