import { plugboard } from '../harness/contenders.js';
import { get, load } from '../harness/load.js';
import { count } from '../harness/report.js';
import { median } from '../harness/rounds.js';
import { onSqlite } from '../harness/with-servers.js';

const COLUMNS = 3;
const SAMPLES_A_COLUMN = 5;

export async function newKeys(plan) {
  const users = plan.tableSizes.at(-1);
  return [
    await watch(plan, 'New ids', users, (index) => get(`/api/users/${index + 1}`, index < users ? 200 : 404)),
    // A small table, or the scans would leave time for too few keys to fill the cache.
    await watch(plan, 'New search words', 200, (index) => get(`/api/users?q=word${index}`)),
  ];
}

function watch({ connections, newKeys }, work, users, traffic) {
  const requests = newKeys / COLUMNS / SAMPLES_A_COLUMN;
  return onSqlite([plugboard], { users }, async ([server]) => {
    const figures = {};
    for (let column = 1; column <= COLUMNS; column++) {
      const megabytes = [];
      while (megabytes.length < SAMPLES_A_COLUMN) {
        await load(server, traffic, { connections, requests });
        megabytes.push((await server.ask('usage')).megabytes);
      }
      figures[`${count((column * newKeys) / COLUMNS)} keys`] = median(megabytes);
    }
    return { table: 'Plugboard’s resident MiB when no key is asked for twice', work, figures };
  });
}
