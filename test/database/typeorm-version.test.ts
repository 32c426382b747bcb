import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

// src/database replaces parts of TypeORM that are not its public API. docs/contributing.md says how to try a new version.
const TRIED = '1.1.4';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

test('package.json allows only the version of TypeORM that was tried, and the tests run on it', () => {
  expect(read('package.json').dependencies.typeorm).toBe(TRIED);
  expect(read('node_modules/typeorm/package.json').version).toBe(TRIED);
});
