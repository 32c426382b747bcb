import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { root, runNode } from '../support/processes/run-node.js';

test('the built example renames a user both ways, and says when to choose which', async () => {
  const output = await runNode([join(root, 'examples/dist/constructor-or-setter.js')], { cwd: scratchFolder() });
  expect(output.trim().split(/\n+/)).toEqual([
    'At first: Susan Nroton, version 1',
    'By constructor: Susan Norton, version 2',
    'By setter: Susan Norton-Lee, version 3',
    'Setter forgotten: RenamerBySetter has no UserRecordFactory yet',
    expect.stringMatching(/^Choose the constructor when/),
    expect.stringMatching(/^Choose a setter when/),
  ]);
});
