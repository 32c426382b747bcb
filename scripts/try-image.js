// Replays the Dockerfile with no container engine, and serves from the result, which is also a production install.
import assert from 'node:assert/strict';
import { chmodSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { replayDockerfile } from './replay-dockerfile.js';
import { reuseSqliteBinaries } from './reuse-sqlite-binaries.js';
import { runImage } from './run-image.js';

const scratch = mkdtempSync(join(tmpdir(), 'plugboard-image-'));

async function tryPages(get) {
  for (const path of ['/', '/openapi.json', '/assets/style.css']) assert.equal((await get(path)).status, 200, path);
}

try {
  chmodSync(scratch, 0o755);
  reuseSqliteBinaries(scratch);
  const image = replayDockerfile(resolve(), scratch);

  await (await runImage(image)).serve(image.command, tryPages);
  assert.equal(statSync(join(image.volume, 'plugboard.db')).uid, image.uid);

  const { npm, serve } = await runImage(image, { DATABASE_URL: 'sqlite3:data/other.db' });
  assert.match(npm('migration:run'), /has been executed/);
  await serve(['npm', 'start', '--silent'], tryPages);
  console.log("The Dockerfile's steps give a production install that migrates, serves, is healthy and stops cleanly.");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
