import { timedPlugboard } from '../harness/contenders.js';
import { load } from '../harness/load.js';
import { spread, table, under } from '../harness/report.js';
import { interleave, median } from '../harness/rounds.js';
import { always } from '../harness/traffic.js';
import { withServers } from '../harness/with-servers.js';

export function container(plan) {
  const { users, connections, loadSeconds } = plan;
  return withServers([timedPlugboard], { users }, async ([server]) => {
    const timeGet = async () => (await server.ask('get')).microseconds;
    // CPU time, because any wait for the generator would make the share look smaller.
    const timeRequest = async () => {
      const before = await server.ask('usage');
      const { requests } = await load(server, always('/api/users/1'), { connections, seconds: loadSeconds });
      return ((await server.ask('usage')).cpuMicroseconds - before.cpuMicroseconds) / requests;
    };
    const [gets, requests] = await interleave([timeGet, timeRequest], plan, (time) => time());
    const rows = [
      ['`container.get(UserApiController)`', spread(gets)],
      ['The server’s CPU time for a cached request', spread(requests)],
    ];
    return {
      title: 'The container’s share of a cached request',
      text: table(['Work', 'Microseconds'], rows),
      targets: [under('The container’s share of a cached request', (100 * median(gets)) / median(requests), 3, '%')],
    };
  });
}
