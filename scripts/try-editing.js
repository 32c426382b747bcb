// Plugboard's own tests must pass whatever a user does to the config. In a copy of the project, this follows the guides
// that add features, makes the README's rebinding and another, and runs the quick tests. With --all it runs every test.
import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { copyCheckout } from './copy-checkout.js';
import { edit, followGuide } from './follow-guide.js';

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
  for (const page of ['README.md', 'docs/first-feature.md', 'docs/second-feature.md']) followGuide(page, folder);
  edit(folder, CONFIG, 'bind(Renderable).to(WiringNotice)', "bind(Renderable).toConstantValue(new Div('My footer'))");
  edit(folder, CONFIG, "{ WiringNotice } from '../src/render/wiring-notice.js'", "{ Div } from '../src/render/div.js'");
  run('node scripts/check-imports.js');
  run(process.argv.includes('--all') ? 'npm test' : 'npm run test:quick');
  console.log('With two more features, and another cache and footer in the config, the tests pass.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
