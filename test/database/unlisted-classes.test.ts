import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { unlistedClasses } from 'plugboard/testing';
import { beforeEach, expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';

const FILES = {
  'entities/loan.ts': `export class Dated {}\n\n@Entity('loans')\n@Unique(['code'])\nexport class Loan extends Dated {}
// @Entity('old')\nexport class Old {}\n@ChildEntity() export class Lease extends Loan {}`,
  'entities/migrations/1797811200000-create-loans.ts': 'export class CreateLoans1797811200000 {}',
  'entities/migrations/notes.md': 'export class Draft1797811200001 {}',
};
class Loan {}
class Lease {}
class CreateLoans1797811200000 {}
const migrations = [CreateLoans1797811200000];

beforeEach(() => {
  const before = process.cwd();
  process.chdir(scratchFolder());
  return () => process.chdir(before);
});

function writeFiles() {
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

test('each forgotten entity and migration is named with its file, its list and its import', () => {
  writeFiles();
  expect(unlistedClasses({ entities: [Loan] })).toEqual([
    expect.stringMatching(/^entities\/loan.ts .* Lease .*`entities`.*\nimport { Lease } from '.\/loan.js';$/),
    expect.stringMatching(
      /`migrations`.*\n.* CreateLoans1797811200000 .*'.\/migrations\/1797811200000-create-loans.js'/,
    ),
  ]);
  expect(unlistedClasses({ entities: [Lease], migrations })).toEqual([expect.stringContaining('import { Loan }')]);
});

test('nothing is said with no such folder, with whole lists, or with a pattern of files', () => {
  expect(unlistedClasses({})).toEqual([]);
  writeFiles();
  for (const entities of [[Loan, Lease], { Loan, Lease }, ['dist/entities/*.js']])
    expect(unlistedClasses({ entities, migrations })).toEqual([]);
});
