import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { migrations } from '../../entities/index.js';

test('every file in entities/migrations is listed in entities/index.ts, oldest first', () => {
  const timestampOf = (name) => /\d{13}/.exec(name)[0];
  expect(migrations.map(({ name }) => timestampOf(name))).toEqual(
    readdirSync('entities/migrations').map(timestampOf).sort(),
  );
});
