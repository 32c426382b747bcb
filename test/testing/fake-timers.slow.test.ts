import { pathToFileURL } from 'node:url';
import { EntitySchema } from 'typeorm';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import * as demo from '../support/demo-project.js';
import { describeWith } from '../support/servers/programs.js';
import { command, until } from '../support/servers/redis.js';
import { DEMO_PROJECT, root, runModule } from '../support/processes/run-node.js';
import { startRedis } from '../support/servers/servers.js';

afterEach(() => vi.useRealTimers());

const post = {
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({ fname: 'Susan', lname: 'Norton', email: 'susan@example.com' }),
};

/** A process that calls node:test's `mock.timers.enable()` before it imports Plugboard. It prints four statuses. */
function underMockTimers(settings) {
  const source = `
    import { mock } from 'node:test';
    mock.timers.enable();
    const { createTestApp } = await import('plugboard/testing');
    const project = await import('${pathToFileURL(DEMO_PROJECT).href}');
    const app = await createTestApp({ project, settings: ${JSON.stringify(settings)} });
    const together = await Promise.all([1, 2].map(() => app.fetch('/api/users/1')));
    const inTurn = [await app.fetch('/api/users', ${JSON.stringify(post)}), await app.fetch('/api/users/1')];
    await app.close();
    console.log([...together, ...inTurn].map(({ status }) => status).join());`;
  return runModule(source, { cwd: root });
}

test('an app answers and closes if the timers were mocked before the first import', async () => {
  expect(await underMockTimers({})).toContain('404,404,201,200');
});

test('an app with a column of { type: Date } starts if Date was faked after the entity was declared', async () => {
  const columns = { id: { type: 'integer', primary: true }, due: { type: Date } };
  const entities = [...demo.entities, new EntitySchema({ name: 'loans', columns })];
  vi.useFakeTimers();
  await using app = await createDefaultApp({ project: { ...demo, entities } });

  expect((await app.fetch('/api/users')).status).toBe(200);
});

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

  test('requests are answered if the timers were mocked before the first import', async () => {
    expect(await underMockTimers((await start()).settings)).toContain('404,404,201,200');
  });

  test('Redis is used if setImmediate is left real', async () => {
    const { settings, hasEntries } = await start();
    vi.useFakeTimers({ toFake: ['Date', 'setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
    await using app = await createDefaultApp({ settings });
    await app.fetch('/api/users', post);

    expect(await until(async () => (await (await app.fetch('/api/users/1')).text()) && hasEntries())).toBe(true);
  });
});
