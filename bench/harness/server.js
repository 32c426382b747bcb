import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { scratch } from './scratch.js';

const PROBE = new URL('../servers/probe.js', import.meta.url).href;
const SETTINGS = { NODE_ENV: 'production', LOG_LEVEL: 'warn', HOST: '127.0.0.1', PORT: '0', CACHE_TTL: '60' };
const PATIENCE_MS = 60_000;

const running = new Set();

// Before the scratch folder is removed.
process.prependListener('exit', () => running.forEach((child) => child.kill('SIGKILL')));

/** Resolves once it listens. It sees neither the caller's environment nor a `.env`. */
export async function startServer({ name, command }, { database, cache = 'memory:' }) {
  const child = spawn(process.execPath, ['--import', PROBE, ...command], {
    cwd: scratch,
    env: { ...SETTINGS, CACHE_URL: cache, ...(database && { DATABASE_URL: `sqlite:${database}` }) },
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  running.add(child);
  const exited = once(child, 'exit').finally(() => running.delete(child));

  const next = async (emitter, event) => {
    const [value] = await Promise.race([
      once(emitter, event, { signal: AbortSignal.timeout(PATIENCE_MS) }),
      exited.then(([code, signal]) => Promise.reject(new Error(`${name} ended with ${signal ?? code}.`))),
    ]);
    return value;
  };

  const lines = createInterface(child.stdout);
  const announcement = await next(lines, 'line');
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)/.exec(announcement) ?? [];
  if (!url) throw new Error(`${name} did not print its address, but: ${announcement}`);
  lines.on('line', (line) => console.error(`${name}: ${line}`));

  return {
    name,
    url,
    port: Number(port),
    ask(question) {
      child.send(question);
      return next(child, 'message');
    },
    async stop() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}
