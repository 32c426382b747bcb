// The server that is measured gets a core of its own. The load generator, PostgreSQL and Redis share another.
import { execFileSync, spawnSync } from 'node:child_process';

/** The cores that this process may use, which `taskset` prints in the form "0-3,8". None without that program. */
function allowedCores() {
  const { stdout } = spawnSync('taskset', ['--cpu-list', '--pid', String(process.pid)], { encoding: 'utf8' });
  return [...(stdout?.split(':').at(-1) ?? '').matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: last - first + 1 }, (_, index) => Number(first) + index),
  );
}

const cores = allowedCores();

export const canPin = cores.length > 1;

function pin(pid, list) {
  if (canPin) execFileSync('taskset', ['--all-tasks', '--cpu-list', '--pid', list.join(), String(pid)]);
}

/** Processes that it starts later stay on that core too. */
export const pinBesideGenerator = (pid) => pin(pid, [cores[0]]);

export async function whilePinned(servers, work) {
  for (const { pid } of servers) pin(pid, [cores.at(-1)]);
  pinBesideGenerator(process.pid);
  try {
    return await work();
  } finally {
    pin(process.pid, cores);
  }
}
