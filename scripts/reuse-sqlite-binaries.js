// Where the two SQLite packages cannot download a binary, each install compiles them for minutes. The checkout's own
// `npm ci` has tried that, so later installs get its binaries. Their install scripts still run, and find these first.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGES = [
  { name: 'better-sqlite3', binary: 'better_sqlite3.node', runtime: `node-v${process.versions.modules}` },
  { name: 'sqlite3', binary: 'node_sqlite3.node', runtime: 'napi-v6' },
];

/** Packs them in `folder` as `prebuild-install` names its downloads, and tells every child process to look there. */
export function reuseSqliteBinaries(folder) {
  for (const { name, binary, runtime } of PACKAGES) {
    const cwd = join('node_modules', name);
    const { version } = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'));
    const archive = join(folder, `${name}-v${version}-${runtime}-${process.platform}-${process.arch}.tar.gz`);
    execFileSync('tar', ['-czf', archive, `build/Release/${binary}`], { cwd });
    process.env[`npm_config_${name.replace('-', '_')}_local_prebuilds`] = folder;
  }
  process.env.npm_config_loglevel = 'error'; // npm warns of each variable that is not its own
  // The checkout's install has also filled npm's cache.
  Object.assign(process.env, { npm_config_prefer_offline: 'true', npm_config_audit: 'false' });
}
