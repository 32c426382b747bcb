import { expect, test } from 'vitest';
import { DatabaseAdapter } from 'plugboard';
import { gadgetsTable, unlistedClasses } from 'plugboard/testing';
import { entities, migrations } from '../../entities/index.js';
import { createDefaultApp } from '../support/default-app.js';

test('every entity and migration is listed in entities/index.ts, and the migrations oldest first', () => {
  expect(unlistedClasses({ entities, migrations })).toEqual([]);
  const timestamps = migrations.map(({ name }) => name.slice(-13));
  expect(timestamps).toEqual(timestamps.toSorted());
});

test('an entity that is not listed is named, with the cure', async () => {
  await using app = await createDefaultApp();
  await expect(app.container.get(DatabaseAdapter).select(gadgetsTable)).rejects.toThrow(
    'Add Gadget to the entities in entities/index.ts.',
  );
});
