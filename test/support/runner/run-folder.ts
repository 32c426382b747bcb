import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterThisProcess } from './watchdog.js';

/** Puts every temporary file of a run in one folder, which goes when the run ends. */
export function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'plugboard-'));
  chmodSync(folder, 0o755); // servers may run as another user
  for (const name of ['TMPDIR', 'TEMP']) process.env[name] = folder;
  const callOff = afterThisProcess('sh', '-c', 'sleep 2; rm -rf "$0"', folder); // by then the servers are gone
  return () => {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    callOff();
  };
}
