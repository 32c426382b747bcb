// What `npm run lesson` and `npm run exercise` share.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';

export const TSC = 'node_modules/typescript/bin/tsc';

export const lessons = readdirSync('lessons')
  .filter((file) => /^\d.*\.md$/.test(file))
  .sort()
  .map((file) => ({
    number: parseInt(file, 10),
    name: basename(file, '.md'),
    heading: /(?<=^# ).*/.exec(readFileSync(`lessons/${file}`, 'utf8'))[0],
  }));

/** Runs Node, and ends this process too if that one fails. */
export function node(...args) {
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** The lessons import `plugboard`, which is the compiled application. */
export function buildPlugboardOnce() {
  if (!existsSync('dist/src/index.js')) node(TSC);
}
