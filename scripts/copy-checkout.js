import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** Copies the files that git knows to a temporary folder, which shares this checkout's `node_modules`. */
export function copyCheckout() {
  const folder = mkdtempSync(join(tmpdir(), 'plugboard-copy-'));
  const run = (command) => execSync(command, { cwd: folder, stdio: 'inherit' });

  const files = execSync('git ls-files -z', { encoding: 'utf8' }).split('\0').filter(Boolean);
  for (const file of files) cpSync(file, join(folder, file));
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  run('chmod a+rx . && git init -q'); // some tests run as another user, and the linter asks git what to ignore
  return { folder, run };
}
