import { cpSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cannotOpen } from '../../src/database/cannot-open.js';
import { scratchFolder } from '../support/scratch.js';

const config = { type: 'better-sqlite3', database: 'data.db' };

describe.for([
  ['better-sqlite3', 'better_sqlite3.node'],
  ['sqlite3', 'node_sqlite3.node'],
])('the package %s', ([name, binary]) => {
  /** Loads a copy of the package that has no binary. */
  function messageWithNoBinary() {
    const folder = scratchFolder();
    for (const part of ['lib', 'package.json'])
      cpSync(join('node_modules', name, part), join(folder, part), { recursive: true });
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
    try {
      const Database = createRequire(import.meta.url)(folder);
      return new Database(':memory:');
    } catch (error) {
      return cannotOpen(config, error).message;
    }
  }

  test('with no binary, gives the commands that build it, and no list of paths', () => {
    const message = messageWithNoBinary();
    expect(message).toContain(`npm rebuild ${name} --ignore-scripts=false`);
    expect(message).toContain('pnpm approve-builds');
    expect(message).not.toContain(binary);
  });
});
