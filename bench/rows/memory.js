import { applications } from '../harness/contenders.js';
import { load } from '../harness/load.js';
import { atMost, count, spread, table } from '../harness/report.js';
import { interleave, median } from '../harness/rounds.js';
import { always, readsAndUpdates } from '../harness/traffic.js';
import { withServers } from '../harness/with-servers.js';

/** The load is a number of requests, not a time, so that a faster server is not given more to hold. */
export async function memory({ users, connections, memoryRounds, memoryRequests }) {
  const pages = memoryRequests / 10;
  const samples = await interleave(applications, { warmUps: 0, rounds: memoryRounds }, (contender) =>
    withServers([contender], { users, writes: true }, async ([server]) => {
      await load(server, readsAndUpdates(users), { connections, requests: memoryRequests });
      await load(server, always('/users'), { connections, requests: pages });
      return (await server.ask('usage')).megabytes;
    }),
  );
  const [ours, ...peers] = samples.map(median);
  const rows = applications.map(({ name }, index) => [name, spread(samples[index])]);
  return {
    title: `Memory after ${count(memoryRequests)} reads and updates and ${count(pages)} pages`,
    text: table(['Server', 'Resident MiB'], rows),
    targets: [atMost('Memory, against the smaller Nest', ours / Math.min(...peers), 1)],
  };
}
