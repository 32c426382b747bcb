import { timedPlugboard } from '../harness/contenders.js';
import { load } from '../harness/load.js';
import { interleave, median } from '../harness/rounds.js';
import { reads } from '../harness/traffic.js';
import { onSqlite } from '../harness/with-servers.js';

export function container(plan) {
  const { users, cachedKeys, connections, loadSeconds, warmUpRequests } = plan;
  return onSqlite([timedPlugboard], { users }, async ([server]) => {
    await load(server, reads(cachedKeys), { connections, requests: warmUpRequests });
    const timeGet = async () => (await server.ask('get')).microseconds;
    // CPU time, because any wait for the generator would make the share look smaller.
    const timeRequest = async () =>
      (await load(server, reads(cachedKeys), { connections, seconds: loadSeconds })).serverMicroseconds;
    const [gets, requests] = await interleave([timeGet, timeRequest], plan, (time) => time());
    const figures = { µs: median(gets), '% of a cached request': (100 * median(gets)) / median(requests) };
    return { table: 'The container', work: '`container.get(UserApiController)`', figures };
  });
}
