import { applications } from '../harness/contenders.js';
import { databaseFor } from '../harness/databases.js';
import { load } from '../harness/load.js';
import { atMost, spread, table } from '../harness/report.js';
import { interleave, median } from '../harness/rounds.js';
import { startServer } from '../harness/server.js';
import { always } from '../harness/traffic.js';

export async function start(plan) {
  const samples = await interleave(applications, plan, async (contender) => {
    const database = await databaseFor(contender, { users: plan.users });
    const spawned = performance.now();
    const server = await startServer(contender, { database });
    try {
      await load(server, always('/api/users/1'), { connections: 1, requests: 1 });
      return performance.now() - spawned;
    } finally {
      await server.stop();
    }
  });
  const [ours, ...peers] = samples.map(median);
  const rows = applications.map(({ name }, index) => [name, spread(samples[index])]);
  return {
    title: 'Start to first answer, on a migrated database',
    text: table(['Server', 'Milliseconds'], rows),
    targets: [atMost('Start, against the faster Nest', ours / Math.min(...peers), 0.8)],
  };
}
