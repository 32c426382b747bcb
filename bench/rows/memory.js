import { load } from '../harness/load.js';
import { comparison } from '../harness/report.js';
import { pages, readsAndUpdates } from '../harness/traffic.js';
import { onSqlite } from '../harness/with-servers.js';

/** The load is a number of requests, not a time, so that a faster server is not given more to hold. */
export function memory({ contenders, users, cachedKeys, connections, memoryRequests }) {
  return onSqlite(contenders, { users, writes: true }, async (servers) => {
    const samples = [];
    for (const server of servers) {
      await load(server, readsAndUpdates(users), { connections, requests: memoryRequests });
      await load(server, pages(cachedKeys), { connections, requests: memoryRequests / 10 });
      samples.push([(await server.ask('usage')).megabytes]);
    }
    return {
      table: 'Resident memory, in MiB',
      work: 'Reads, updates and pages',
      figures: comparison(contenders, samples),
    };
  });
}
