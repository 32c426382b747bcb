import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** Starts a server with a shell command, gives its URL and its banner's first line to `use`, and stops it with Ctrl-C. */
export async function serving(command, cwd, use) {
  // In a process group of its own, so that one signal reaches npm, its shell and the server, as from a terminal.
  const env = { ...process.env, PORT: '0', LOG_LEVEL: 'warn' };
  const server = spawn(command, { shell: true, cwd, env, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(server, 'close');
  const printed = [];
  try {
    for await (const line of createInterface({ input: server.stdout, signal: AbortSignal.timeout(120_000) })) {
      printed.push(line);
      const [, url] = / is serving (http:\S+)/.exec(line) ?? [];
      if (url) return await use(url, line);
    }
    throw new Error(`"${command}" did not serve. It printed:\n${printed.join('\n')}`);
  } finally {
    server.stdout.resume();
    if (server.exitCode === null) process.kill(-Number(server.pid), 'SIGINT');
    await closed;
  }
}
