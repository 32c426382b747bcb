import { expect, onTestFinished, test } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import { form } from '../support/requests.js';
import { describeWith } from '../support/servers/programs.js';
import { startRedis } from '../support/servers/servers.js';
import { susan } from '../users/susan.js';

describeWith(['Redis', 'POSIX signals'], 'While Redis is paused', () => {
  test('the trace says that the cache is down, and a swap to it fails with a link back', async () => {
    const redis = await startRedis();
    onTestFinished(() => redis.stop());
    await using app = await createDefaultApp({ settings: { CACHE_URL: redis.url } });
    const steps = async () => (await (await app.fetch('/wiring/requests')).text()).match(/(?<=<summary><b>)[^<]+/g);
    await expect.poll(() => app.fetch('/users').then(steps)).toContain('Cache hit');

    redis.freeze();
    for (const _ of ['meets the fault', 'does not ask the cache']) await app.fetch('/users');
    await app.fetch('/users/save', form(susan));
    const latest = (await steps()).slice(0, 3);
    await app.swapCache('memory');
    const failed = await app.fetch('/wiring/cache', form({ name: 'configured' }));
    redis.thaw();

    expect(latest).toEqual(Array(3).fill(expect.stringContaining('The cache is down')));
    expect(failed.status).toBe(503);
    expect(await failed.text()).toMatch(/The cache is still MemoryCache.*<a href="\/wiring">Back/);
  });
});
