import { createTestApp, stub, unlistedClasses } from 'plugboard/testing';
import { expect, test, vi } from 'vitest';
import * as project from '../container/container.config.js';
import { NoteStore } from '../src/notes/note-store.js';

// Each app gets an empty database of its own: on this server if it is set, and otherwise on SQLite.
const databaseServer = process.env.TEST_DATABASE_URL;
const headers = { 'content-type': 'application/json' };

test('a note from the form can be read, changed and deleted by the API', async () => {
  await using app = await createTestApp({ project, databaseServer });
  const form = new URLSearchParams({ text: 'Buy tea', dueAt: '2030-01-31T10:00' });
  await app.fetch('/notes/new', { method: 'POST', body: form });

  const note = await (await app.fetch('/api/notes/1')).json();
  expect(note).toEqual({ id: 1, text: 'Buy tea', dueAt: '2030-01-31T10:00:00.000Z' });

  const changed = { ...note, text: 'Buy green tea' };
  await app.fetch('/api/notes/1', { method: 'PUT', headers, body: JSON.stringify(changed) });
  expect(await (await app.fetch('/api/notes')).json()).toEqual({ notes: [changed], next: null });

  await app.fetch('/api/notes/1', { method: 'DELETE' });
  expect((await app.fetch('/api/notes/1')).status).toBe(404);
});

test('a long list is cut into pages', async () => {
  const notes = Array.from({ length: 51 }, (_, index) => ({ id: index + 1, text: 'Tea', dueAt: null }));
  const store = stub(NoteStore, { list: vi.fn().mockResolvedValue(notes) });
  await using app = await createTestApp({
    project,
    databaseServer,
    rebind: (c) => c.rebind(NoteStore).toConstantValue(store),
  });

  expect(await (await app.fetch('/api/notes')).json()).toEqual({ notes: notes.slice(0, 50), next: 50 });
});

test('every entity and migration is listed in entities/index.ts', () => {
  expect(unlistedClasses(project)).toEqual([]);
});
