// Compiles on every change, and restarts the server after each compilation that succeeds.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';

const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
const compiler = spawn(process.execPath, [tsc, '--watch', '--preserveWatchOutput'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
const lines = createInterface({ input: compiler.stdout });
let server;

async function stopServer() {
  if (server?.kill()) await once(server, 'exit');
}

for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => lines.close());

for await (const line of lines) {
  if (line) console.log(line);
  if (!line.includes('Found 0 errors')) continue;
  await stopServer();
  server = spawn(process.execPath, ['dist/bin/plugboard.js'], { stdio: 'inherit' });
}
compiler.kill();
await stopServer();
process.exit();
