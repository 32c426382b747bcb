#!/usr/bin/env node
// Compiles the project in the working directory on every change. Restarts the server when the compiled code or .env
// has changed. Node gets the arguments that start with --inspect, and the server gets the others.
import { spawn } from 'node:child_process';
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, watchFile } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const tsc = join(dirname(createRequire(resolve('package.json')).resolve('typescript/package.json')), 'bin/tsc');
const plugboard = fileURLToPath(new URL('../dist/bin/plugboard.js', import.meta.url));
const given = process.argv.slice(2);
const isForNode = (argument) => argument.startsWith('--inspect');
const serverArguments = [...given.filter(isForNode), plugboard, ...given.filter((one) => !isForNode(one))];

// tsconfig.json says the same. But if that file has a syntax error, tsc would write its output beside the sources.
const ONLY_TO_DIST = ['--outDir', 'dist', '--noEmitOnError'];
// tsc is a launcher that passes no signal on to the real compiler, so the two get a process group, ended as one.
const detached = process.platform !== 'win32';
const compiler = spawn(process.execPath, [tsc, '--watch', '--preserveWatchOutput', ...ONLY_TO_DIST], {
  stdio: ['ignore', 'pipe', 'inherit'],
  detached,
});
const lines = createInterface({ input: compiler.stdout });
let server;
let servedCode;
let steps = Promise.resolve();

async function stopServer() {
  if (server?.kill()) await once(server, 'exit');
}

/** One restart waits for the one before it, so there is never a second server. */
function restart() {
  steps = steps.then(async () => {
    await stopServer();
    server = spawn(process.execPath, serverArguments, { stdio: 'inherit' });
  });
}

/** tsc also compiles again when a folder appears, such as the server's own data/. The result is then the same. */
function restartIfChanged() {
  const files = readdirSync('dist', { recursive: true }).filter((file) => /\.([cm]?js|json)$/.test(file));
  const code = files.map((file) => hash('sha256', readFileSync(join('dist', file)))).join();
  if (code !== servedCode || server?.exitCode) restart();
  servedCode = code;
}

process.on('exit', () => {
  const { pid, exitCode, signalCode } = compiler;
  if (pid && exitCode === null && signalCode === null) process.kill(detached ? -pid : pid);
});
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => lines.close());

// Unlike `watch`, this follows a file that does not exist yet, or that an editor replaces.
const envWatcher = watchFile('.env', { interval: 300 }, () => {
  if (!server) return;
  console.log('.env has changed.');
  restart();
});

for await (const line of lines) {
  if (line) console.log(line);
  if (line.includes('Found 0 errors')) restartIfChanged();
}
envWatcher.removeAllListeners('change');
await steps.then(stopServer);
process.exit();
