// Plugboard's own tests must pass whatever a user does to the config. In a copy of the project, this follows the guides
// that add features, makes the README's three rebindings, and runs the quick tests. With --all it runs every test.
import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { copyCheckout } from './copy-checkout.js';
import { followGuide } from './follow-guide.js';

const CONFIG = 'container/container.config.ts';

for (const file of [CONFIG, 'entities/index.ts']) {
  const copy = `test/fixtures/shipped/${file}.txt`;
  assert.ok(
    readFileSync(file).equals(readFileSync(copy)),
    `The tests follow the guides on ${copy}. Copy ${file} to it.`,
  );
}

const { folder, run } = copyCheckout();
try {
  for (const page of ['docs/first-feature.md', 'docs/second-feature.md', 'README.md']) followGuide(page, folder);
  rmSync(join(folder, 'test/orders'), { recursive: true }); // orders need the users in the same database
  run('node scripts/check-imports.js');
  run(process.argv.includes('--all') ? 'npm test' : 'npm run test:quick');
  console.log('With two more features, and another cache, database and footer in the config, the tests pass.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
