import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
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
  /** Loads a copy of the package that has no binary, or has this content in place of it. */
  function messageWith(content) {
    const folder = scratchFolder();
    for (const part of ['lib', 'package.json'])
      cpSync(join('node_modules', name, part), join(folder, part), { recursive: true });
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
    mkdirSync(join(folder, 'build'));
    if (content) writeFileSync(join(folder, 'build', binary), content);
    try {
      const Database = createRequire(import.meta.url)(folder);
      return new Database(':memory:');
    } catch (error) {
      return cannotOpen(config, error).message;
    }
  }

  test('with no binary, gives the commands that build it, and no list of paths', () => {
    const message = messageWith(undefined);
    expect(message).toContain(`npm rebuild ${name} --ignore-scripts=false`);
    expect(message).toContain('pnpm approve-builds');
    expect(message).not.toContain(binary);
  });

  test('with a binary that this system cannot load, gives the command and the reason', () => {
    expect(messageWith('not a binary')).toMatch(new RegExp(`another system.*npm rebuild ${name} .*The system said`));
  });

  test('with a binary for another Node, names this one', () => {
    const error = new Error(`The module '/app/${binary}'\nwas compiled against NODE_MODULE_VERSION 1.`);
    expect(cannotOpen(config, error).message).toContain(`This is Node ${process.version}. Run \`npm rebuild ${name} `);
  });
});
