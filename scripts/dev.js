// Compiles on every change, and restarts the server after each compilation that succeeds.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';

const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
// tsc is a launcher that passes no signal on to the real compiler, so the two get a process group, ended as one.
const detached = process.platform !== 'win32';
const compiler = spawn(process.execPath, [tsc, '--watch', '--preserveWatchOutput'], {
  stdio: ['ignore', 'pipe', 'inherit'],
  detached,
});
const lines = createInterface({ input: compiler.stdout });
let server;

async function stopServer() {
  if (server?.kill()) await once(server, 'exit');
}

process.on('exit', () => {
  const { pid, exitCode, signalCode } = compiler;
  if (pid && exitCode === null && signalCode === null) process.kill(detached ? -pid : pid);
});
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => lines.close());

for await (const line of lines) {
  if (line) console.log(line);
  if (!line.includes('Found 0 errors')) continue;
  await stopServer();
  server = spawn(process.execPath, ['dist/bin/plugboard.js'], { stdio: 'inherit' });
}
await stopServer();
process.exit();
