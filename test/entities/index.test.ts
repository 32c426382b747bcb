import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DatabaseAdapter } from 'plugboard';
import { gadgetsTable } from 'plugboard/testing';
import { migrations } from '../../entities/index.js';
import { createDefaultApp } from '../support/default-app.js';

test('every file in entities/migrations is listed in entities/index.ts, oldest first', () => {
  const timestampOf = (name) => /\d{13}/.exec(name)[0];
  const files = existsSync('entities/migrations') ? readdirSync('entities/migrations') : []; // git keeps no empty folder
  expect(migrations.map(({ name }) => timestampOf(name))).toEqual(files.map(timestampOf).sort());
});

test('an entity that is not listed is named, with the cure', async () => {
  await using app = await createDefaultApp();
  await expect(app.container.get(DatabaseAdapter).select(gadgetsTable)).rejects.toThrow(
    'Add Gadget to the entities in entities/index.ts.',
  );
});
