import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { blocksOf, follow } from '../test/support/doc-blocks.js';

export function edit(folder, file, before, after) {
  const text = readFileSync(join(folder, file), 'utf8');
  assert.ok(text.includes(before), `${file} has no line with ${before}`);
  writeFileSync(
    join(folder, file),
    text.replace(before, () => after),
  );
}

/** Does in `folder` what a page tells its reader to write, to edit and to run. `adapt` may change each block's code. */
export function followGuide(page, folder, adapt = (code) => code) {
  const project = { folder, edit: (...change) => edit(folder, ...change) };
  for (const block of blocksOf(page).map((block) => ({ ...block, code: adapt(block.code) }))) {
    if (block.kind === 'run')
      execSync(`set -e\n${block.code}`, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
    else if (block.kind === 'edit' || block.kind === 'write') follow(project, block);
  }
}
