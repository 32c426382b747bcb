import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const scratch = mkdtempSync(join(tmpdir(), 'plugboard-bench-'));

// The retries are for Windows, where a server that is being stopped still holds its files.
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 10 }));
