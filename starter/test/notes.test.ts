import { DatabaseAdapter } from 'plugboard';
import { createTestApp, stub } from 'plugboard/testing';
import { expect, test, vi } from 'vitest';
import * as project from '../container/container.config.js';

test('a note that is sent from the form is stored, and listed by the API', async () => {
  await using app = await createTestApp({ project }); // with an empty database of its own
  await app.fetch('/notes/new', { method: 'POST', body: new URLSearchParams({ text: 'Buy tea' }) });

  expect(await (await app.fetch('/api/notes')).json()).toEqual({ notes: [{ id: 1, text: 'Buy tea' }] });
});

test('the page shows what a mock database gives', async () => {
  const database = stub(DatabaseAdapter, { select: vi.fn().mockResolvedValue([{ id: 7, text: 'Tea & cake' }]) });
  await using app = await createTestApp({
    project,
    rebind: (c) => c.rebind(DatabaseAdapter).toConstantValue(database),
  });

  expect(await (await app.fetch('/')).text()).toContain('<li>Tea &amp; cake</li>');
});
