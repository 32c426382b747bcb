import { readFileSync } from 'node:fs';

export { usersTable } from '../../../src/users/user-row.js';

/** Rows as release 0.1 wrote them. Never edit the file: every later release must open them. */
export const oldRows = JSON.parse(readFileSync('test/users/fixtures/rows-of-release-0.1.json', 'utf8'));
