import { whilePinned } from '../harness/cores.js';
import { load } from '../harness/load.js';
import { COMMON_WORD, RARE_WORD } from '../harness/people.js';
import { comparison, count } from '../harness/report.js';
import { interleave } from '../harness/rounds.js';
import { sameAnswer } from '../harness/same-answers.js';
import { always, reads } from '../harness/traffic.js';
import { onSqlite } from '../harness/with-servers.js';

const WORKS = [
  { name: 'One user', path: (users) => `/api/users/${users}`, traffic: reads },
  { name: 'First page', path: () => '/api/users' },
  { name: 'Last page', path: (users) => `/api/users?after=${users - 25}` },
  { name: 'Common word', path: () => `/api/users?q=${COMMON_WORD}` },
  { name: 'Rare word', path: () => `/api/users?q=${RARE_WORD}` },
];

export async function uncached(plan) {
  const lines = [];
  for (const users of plan.tableSizes) {
    await onSqlite(plan.contenders, { users, cache: 'none:' }, async (servers) => {
      await Promise.all(servers.map((server) => warmUp(plan, server, users)));
      for (const work of WORKS) lines.push(await time(plan, servers, users, work));
    });
  }
  return lines;
}

function warmUp({ connections, warmUpRequests }, server, users) {
  const traffic = (index) => (index % 2 ? reads(users) : always('/api/users'))(index);
  return load(server, traffic, { connections, requests: warmUpRequests / 2 });
}

async function time(plan, servers, users, { name, path, traffic = () => always(path(users)) }) {
  await sameAnswer(servers, 'GET', path(users), 200);
  const samples = await whilePinned(servers, () =>
    interleave(servers, plan, async (server) => {
      const { perSecond } = await load(server, traffic(users), { connections: 1, seconds: plan.latencySeconds });
      return 1000 / perSecond;
    }),
  );
  const table = 'Milliseconds a request, on SQLite with no cache';
  return { table, work: `${name}, of ${count(users)} users`, figures: comparison(plan.contenders, samples) };
}
