import { plugboard } from '../harness/contenders.js';
import { get, load } from '../harness/load.js';
import { atMost, count, figure, table } from '../harness/report.js';
import { median } from '../harness/rounds.js';
import { withServers } from '../harness/with-servers.js';

const SAMPLES = 60;
const SHOWN_EVERY = 10;
const MOST_GROWTH = 1.05;

export async function newKeys(plan) {
  const users = plan.tableSizes.at(-1);
  const runs = [
    await watch(plan, 'New ids', users, (index) => get(`/api/users/${index + 1}`, index < users ? 200 : 404)),
    // A small table, or the scans would leave time for too few keys to fill the cache.
    await watch(plan, 'New search words', 100, (index) => get(`/api/users?q=word${index}`)),
  ];
  const shown = (values) => values.filter((_, index) => (index + 1) % SHOWN_EVERY === 0);
  const times = Array.from({ length: SAMPLES }, (_, index) => ((index + 1) * plan.newKeysSeconds) / SAMPLES);
  const rows = runs.map(({ work, keys, megabytes }) => [work, count(keys), ...shown(megabytes).map(figure)]);
  return {
    title: 'Ever new keys: Plugboard’s resident MiB',
    text: `${table(['Work', 'Keys', ...shown(times).map((time) => `${time} s`)], rows)}

Memory levels off if its median over the last third of the time is at most ${MOST_GROWTH}× that over the middle third.`,
    targets: runs.map(({ work, megabytes }) =>
      atMost(`${work}, memory in the last third against the middle`, growth(megabytes), MOST_GROWTH),
    ),
  };
}

function watch({ connections, newKeysSeconds }, work, users, traffic) {
  return withServers([plugboard], { users }, async ([server]) => {
    const megabytes = [];
    let keys = 0;
    while (megabytes.length < SAMPLES) {
      keys += (await load(server, traffic, { connections, seconds: newKeysSeconds / SAMPLES })).requests;
      megabytes.push((await server.ask('usage')).megabytes);
    }
    return { work, keys, megabytes };
  });
}

/** The first third is left out: the cache and the heap are meant to grow in it. */
function growth(megabytes) {
  const third = SAMPLES / 3;
  return median(megabytes.slice(2 * third)) / median(megabytes.slice(third, 2 * third));
}
