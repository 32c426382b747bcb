// The tests of faults start the command a hundred times, and over half of a start goes on reading 900 small files. So
// they run the built code from one bundle, with the real drivers. Tests of the command itself run it as it is.
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'rolldown';
import { madeOnce } from '../made-once.js';
import { DEMO_PROJECT, NODE } from './run-node.js';

const DRIVERS = ['better-sqlite3', 'sqlite3', 'pg', 'mysql2', 'redis', '@viz-js/viz'];

export async function bundledCommand() {
  const folder = join(await madeOnce('bundled-command', bundle), 'bundle');
  return [...NODE, join(folder, 'plugboard.js'), '--project', join(folder, 'demo-project.js')];
}

async function bundle() {
  const draft = mkdtempSync(join(tmpdir(), 'bundle-'));
  chmodSync(draft, 0o755); // some tests serve as another user
  copyFileSync('package.json', join(draft, 'package.json'));
  for (const name of ['node_modules', 'public']) symlinkSync(resolve(name), join(draft, name), 'junction');
  await build({
    input: [resolve('dist/bin/plugboard.js'), DEMO_PROJECT],
    external: DRIVERS,
    platform: 'node',
    logLevel: 'silent', // TypeORM names drivers that are not installed
    output: { dir: join(draft, 'bundle'), keepNames: true, comments: false },
  });
  // The command loads these ahead of time with `require`, which would find second copies.
  mkdirSync(join(draft, 'bundle/node_modules'));
  for (const name of ['inversify', 'typeorm', 'zod']) writeFileSync(join(draft, `bundle/node_modules/${name}.js`), '');
  return draft;
}
