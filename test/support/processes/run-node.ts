import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { scratchFolder } from '../scratch.js';

export const root = resolve();

export const DEMO_PROJECT = resolve('test/support/demo-project.js');

/** A process that lives for seconds gains nothing from Node's helper threads, which take a fifth of its CPU time. */
export const BRIEF = ['--no-opt', '--single-threaded-gc'];
export const NODE = [process.execPath, ...BRIEF];

/** A user's project: a folder with these files, in which the built package is installed. */
export function project(files = {}) {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/plugboard'), 'junction');
  symlinkSync(join(root, 'node_modules/inversify'), join(folder, 'node_modules/inversify'), 'junction');
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** Gives what a real Node printed. It rejects unless the process ends by itself, so a socket left open fails a test. */
export async function runNode(args, { cwd, env = {} }) {
  const options = { cwd, env: { SystemRoot: process.env.SystemRoot, ...env }, timeout: 50_000 };
  return (await promisify(execFile)(process.execPath, [...BRIEF, ...args], options)).stdout;
}

export const runModule = (source, options) => runNode(['--input-type=module', '--eval', source], options);
