import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

const STRICT =
  '--strict --allowJs --experimentalDecorators --module nodenext --target es2023 --lib esnext,dom --types node';

/** Compiles files as a user's strict project would: with its own options, against the built package's types. */
export function typecheck(files, cwd = '.') {
  const flags = [
    '--ignoreConfig',
    '--noEmit',
    '--skipLibCheck',
    '--singleThreaded',
    '--pretty',
    'false',
    ...STRICT.split(' '),
  ];
  const tsc = resolve('node_modules/typescript/bin/tsc');
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, ...flags, ...files], { cwd, encoding: 'utf8' });
  return { status, output: stdout + stderr };
}
