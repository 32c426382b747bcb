// A second load generator, written by others, to check the figures of ours.
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratch } from './scratch.js';

/** Sends the first `keys` requests again and again, for one second: wrk cannot run for less. */
export async function wrk(server, requestAt, { connections, keys }) {
  const requests = Array.from({ length: keys }, (_, index) => JSON.stringify(requestAt(index).text));
  const script = join(scratch, 'requests.lua');
  writeFileSync(
    script,
    `local requests, sent = { ${requests.join()} }, 0
     function request() sent = sent + 1 return requests[sent % #requests + 1] end`,
  );
  const args = ['--threads=1', `--connections=${connections}`, '--duration=1s', `--script=${script}`, server.url];
  const { stdout } = await promisify(execFile)('wrk', args);
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`${server.name} failed under wrk:\n${stdout}`);
  return { perSecond: Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)[1]) };
}
