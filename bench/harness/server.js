import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { startChild } from './child.js';
import { scratch } from './scratch.js';

const PROBE = new URL('../servers/probe.js', import.meta.url).href;
const SETTINGS = { NODE_ENV: 'production', LOG_LEVEL: 'warn', HOST: '127.0.0.1', PORT: '0', CACHE_TTL: '600' };
const PATIENCE_MS = 60_000;

/** Resolves once it listens. It sees neither the caller's environment nor a `.env`. */
export async function startServer({ name, command }, { database, cache = 'memory:' }) {
  const { child, exited, stop } = startChild(process.execPath, ['--import', PROBE, ...command], {
    cwd: scratch,
    env: { ...SETTINGS, CACHE_URL: cache, DATABASE_URL: database },
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });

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
    pid: child.pid,
    url,
    port: Number(port),
    ask(question) {
      child.send(question);
      return next(child, 'message');
    },
    stop,
  };
}
