// The tests of faults start a server a hundred times, and over half of a start goes on reading 900 small files. So they
// run the built server from one bundle, with the real drivers. The tests in test/processes/ run the command as it is.
import { existsSync, mkdtempSync, chmodSync, copyFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'rolldown';
import { NODE } from '../../support/run-node.js';

const DRIVERS = ['better-sqlite3', 'sqlite3', 'pg', 'mysql2', 'redis', '@viz-js/viz'];

/** Gives the command. The bundle is made once for the whole run. */
export async function bundledServer() {
  const folder = join(tmpdir(), 'bundled-server');
  if (!existsSync(folder)) await rename(await bundle(), folder).catch(() => {}); // another worker was quicker
  return [...NODE, join(folder, 'bundle/main.js')];
}

async function bundle() {
  const draft = mkdtempSync(join(tmpdir(), 'bundle-'));
  chmodSync(draft, 0o755); // some tests serve as another user
  copyFileSync('package.json', join(draft, 'package.json'));
  for (const name of ['node_modules', 'public']) symlinkSync(resolve(name), join(draft, name), 'junction');
  const input = join(draft, 'main.js');
  writeFileSync(
    input,
    `import { serve } from ${JSON.stringify(resolve('dist/bin/serve.js'))}; serve().then(process.exit);`,
  );
  await build({
    input,
    external: DRIVERS,
    platform: 'node',
    logLevel: 'silent', // TypeORM names drivers that are not installed
    output: { dir: join(draft, 'bundle'), keepNames: true, comments: false },
  });
  return draft;
}
