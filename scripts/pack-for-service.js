// A service gets Plugboard as `npm pack` gives it, but for two changes to its package.json. They are not made in our
// own, because they would stop the install of programs that have other versions of these libraries, or use sqlite3.
import { execSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** A service imports these too, and two copies do not fit each other. As peers, npm installs one or says why not. */
export const SHARED = ['inversify', 'koa', 'reflect-metadata', 'typeorm', 'zod'];

/** Only `Sqlite3Adapter` loads it, and it can take minutes to compile. */
const LEFT_OUT = 'sqlite3';

function manifestForService() {
  const ours = JSON.parse(readFileSync('package.json', 'utf8'));
  const { scripts: _scripts, devDependencies: _tools, allowScripts: _allowed, ...manifest } = ours;
  const needed = Object.entries(ours.dependencies).filter(([name]) => name !== LEFT_OUT);
  return {
    ...manifest,
    dependencies: Object.fromEntries(needed.filter(([name]) => !SHARED.includes(name))),
    peerDependencies: Object.fromEntries(needed.filter(([name]) => SHARED.includes(name))),
  };
}

/** Builds Plugboard and packs it in the empty folder `draft`. Gives the name of the file. */
export function packForService(draft) {
  try {
    execSync('npm run build', { stdio: 'pipe' }); // by name, because `ignore-scripts` would skip a `prepack`
  } catch {
    throw new Error('Plugboard could not be built. Run `npm ci` here, and then `npm run build` to see why.');
  }
  const manifest = manifestForService();
  for (const path of [...manifest.files, 'README.md', 'LICENSE']) cpSync(path, join(draft, path), { recursive: true });
  writeFileSync(join(draft, 'package.json'), JSON.stringify(manifest, null, 2));
  execSync('npm pack --silent --pack-destination .', { cwd: draft, stdio: 'pipe' });
  return readdirSync(draft).find((name) => name.endsWith('.tgz'));
}
