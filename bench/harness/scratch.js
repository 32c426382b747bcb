import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folders = [];

// The retries are for a server that is being stopped and still holds its files.
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 10 })));

/** A new folder, which is removed when the benchmark ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'plugboard-bench-'));
  folders.push(folder);
  return folder;
}

export const scratch = scratchFolder();
