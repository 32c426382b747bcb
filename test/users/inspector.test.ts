import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DatabaseAdapter, MemoryAdapter } from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';

test('the injection page shows the real source of UserModel, and what this container gave it', async () => {
  await using app = await createDefaultApp({
    rebind: (container) => container.rebind(DatabaseAdapter).to(MemoryAdapter),
  });
  const text = (await (await app.fetch('/wiring/injection')).text()).replace(/<[^>]+>/g, '');
  const [line] = /@inject\(DatabaseAdapter\).*/.exec(readFileSync('src/users/user-model.ts', 'utf8'));

  expect(text).toContain(line);
  expect(text).toContain('argument 1DatabaseAdapterMemoryAdapter, singleton');
});

test('the second load of the list makes no database call', async () => {
  await using app = await createDefaultApp();
  const timing = async () => (await app.fetch('/users')).headers.get('server-timing');

  expect(await timing()).toContain('db;');
  expect(await timing()).not.toContain('db;');
});
