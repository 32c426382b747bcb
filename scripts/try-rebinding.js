// Makes the README's rebinding in a copy of the project, chooses another adapter and footer too, and runs the tests.
// With --all it runs every test, and not only the quick ones.
import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { copyCheckout } from './copy-checkout.js';

const [, removed, added] = /```diff\n-(.*)\n\+(.*)\n```/.exec(readFileSync('README.md', 'utf8'));
const EDITS = [
  [removed, added],
  ['.to(backends.database)', '.to(MemoryAdapter)'],
  ['bind(Renderable).to(WiringNotice)', "bind(Renderable).toConstantValue(new Div('My own footer'))"],
  [
    "import { WiringNotice } from '../src/render/wiring-notice.js';",
    "import { Div } from '../src/render/div.js';\nimport { MemoryAdapter } from '../src/database/memory-adapter.js';",
  ],
];

const { folder, run } = copyCheckout();
try {
  const path = join(folder, 'container/container.config.ts');
  let config = readFileSync(path, 'utf8');
  for (const [before, after] of EDITS) {
    assert.ok(config.includes(before), `The config has no line with ${before}`);
    config = config.replace(before, after);
  }
  writeFileSync(path, config);
  run(process.argv.includes('--all') ? 'npm test' : 'npm run test:quick');
  console.log('With another cache, adapter and footer in the config, the tests pass.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
