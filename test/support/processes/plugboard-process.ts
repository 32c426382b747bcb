// The built command as a real process, with a working folder and an environment of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync } from 'node:fs';
import { resolve } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { requester } from '../requests.js';
import { DEMO_PROJECT, NODE } from './run-node.js';
import { scratchFolder } from '../scratch.js';
import { unprivileged } from '../servers/servers.js';
import { tethered } from '../runner/watchdog.js';

/** The command with no project named, and with that of the tests. */
export const BARE_PLUGBOARD = [...NODE, resolve('dist/bin/plugboard.js')];
export const PLUGBOARD = [...BARE_PLUGBOARD, '--project', DEMO_PROJECT];
export const TYPEORM = [...NODE, resolve('node_modules/typeorm/cli.js')];

/** Retries an assertion for long enough that a busy machine does not fail it. */
export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 30_000, interval: 25 });

/** What is still running when the test ends is killed: with `detached`, the whole process group. */
function launch([program, ...args], settings, { cwd = scratchFolder(), ...options }) {
  const env = { PATH: process.env.PATH, PORT: '0', ...settings };
  const child = tethered(spawn(program, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'], ...options }));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));

  let ended = false;
  const exited = once(child, 'close').then(([code, signal]) => {
    ended = true;
    return { code: code ?? signal, ...output };
  });
  onTestFinished(async () => {
    if (ended) return;
    if (options.detached) process.kill(-child.pid!, 'SIGKILL');
    else child.kill('SIGKILL');
    await exited;
  });
  return { child, cwd, output, exited };
}

/** Runs a command to its end, and gives `{ code, stdout, stderr }`. */
export function runPlugboard(args = [], settings = {}, { command = PLUGBOARD, ...options } = {}) {
  return launch([...command, ...args], settings, options).exited;
}

/** Resolves once the server has printed its URL. */
export async function startPlugboard(settings = {}, { command = PLUGBOARD, ...options } = {}) {
  const { child, cwd, output, exited } = launch(command, settings, options);
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', function findUrl() {
      const [, found] = /serving (http:[^\s"]+)/.exec(output.stdout) ?? [];
      if (!found) return;
      child.stdout.off('data', findUrl);
      resolve(found);
    });
    exited.then(({ code, stderr }) => reject(new Error(`The server exited with ${code}: ${stderr}`)), reject);
  });

  return {
    url,
    port: Number(new URL(url).port),
    pid: child.pid,
    cwd,
    output,
    exited,
    request: requester(url),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}

/** Options for a process whom file modes bind, in a folder that it owns. */
export function asOrdinaryUser() {
  const cwd = scratchFolder();
  if (unprivileged.uid) chownSync(cwd, unprivileged.uid, unprivileged.gid);
  return { ...unprivileged, cwd };
}

/** Runs `work` so many times at once. */
export const times = (count, work) => Promise.all(Array.from({ length: count }, (_, index) => work(index)));

export const databaseName = (url) => new URL(url).pathname.slice(1);
