import { existsSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A folder that is slow to make, so all workers of a run share it. `make` gives a draft, which takes the name when whole. */
export async function madeOnce(name, make) {
  const folder = join(tmpdir(), name);
  if (!existsSync(folder)) await rename(await make(), folder).catch(() => {}); // another worker was quicker
  return folder;
}
