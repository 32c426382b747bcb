// A PostgreSQL and a Redis of the benchmark's own, on free loopback ports and in scratch folders.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, dirname, join } from 'node:path';
import { startChild } from './child.js';
import { pinBesideGenerator } from './cores.js';
import { scratchFolder } from './scratch.js';

const DEBIAN = '/usr/lib/postgresql';
const PATIENCE_MS = 60_000;

const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN) : [];
const searched = [...(process.env.PATH ?? '').split(delimiter), ...versions.map((name) => join(DEBIAN, name, 'bin'))];
const find = (name) => searched.map((folder) => join(folder, name)).find((path) => existsSync(path));

const programs = { PostgreSQL: find('postgres'), Redis: find('redis-server') };

export const missingServices = Object.keys(programs).filter((name) => !programs[name]);

export function serviceVersions() {
  const versionOf = (program) => /\d+(\.\d+)+/.exec(execFileSync(program, ['--version'], { encoding: 'utf8' }))?.[0];
  return Object.entries(programs).flatMap(([name, program]) => (program ? `${name} ${versionOf(program)}` : []));
}

export function startPostgres() {
  const options = ownFolder();
  const initdb = join(dirname(programs.PostgreSQL), 'initdb');
  execFileSync(initdb, '-D . -U postgres -A trust -E UTF8 --no-locale --no-sync'.split(' '), options);
  const args = (port) => ['-D', '.', '-h', '127.0.0.1', '-p', port, '-k', ''];
  // On SIGQUIT it ends its other processes and frees its shared memory, which on SIGKILL it could not.
  return startService(programs.PostgreSQL, args, { ...options, killSignal: 'SIGQUIT' });
}

export function startRedis() {
  const args = (port) => ['--bind', '127.0.0.1', '--port', port, '--save', ''];
  return startService(programs.Redis, args, ownFolder());
}

/** Options for a process in a folder of its own. PostgreSQL refuses to run as root. */
function ownFolder() {
  const options = { cwd: scratchFolder(), env: { LC_ALL: 'C' } };
  if (process.getuid?.() !== 0) return options;
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
  chownSync(options.cwd, uid, gid);
  return { ...options, uid, gid };
}

async function startService(program, argsFor, options) {
  const port = await unusedPort();
  const { child, exited, stop } = startChild(program, argsFor(String(port)), options);
  let log = '';
  await new Promise((resolve, reject) => {
    const fail = () => reject(new Error(`${program} did not start:\n${log}`));
    const read = (text) => {
      log += text;
      if (/ready to accept connections/i.test(log)) resolve();
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    exited.then(fail, reject);
    setTimeout(fail, PATIENCE_MS).unref();
  });
  pinBesideGenerator(child.pid);
  return { address: `127.0.0.1:${port}`, stop };
}

async function unusedPort() {
  const listener = createServer();
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const { port } = listener.address();
  await new Promise((resolve) => listener.close(resolve));
  return port;
}
