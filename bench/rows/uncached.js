import { applications } from '../harness/contenders.js';
import { load } from '../harness/load.js';
import { COMMON_WORD, RARE_WORD } from '../harness/people.js';
import { atMost, count, spread, table } from '../harness/report.js';
import { interleave, median } from '../harness/rounds.js';
import { sameAnswer } from '../harness/same-answers.js';
import { always, reads } from '../harness/traffic.js';
import { withServers } from '../harness/with-servers.js';

export async function scale(plan) {
  const { text, results } = await timeAtBothSizes(plan, [
    { work: 'Uncached user', path: (users) => `/api/users/${users}`, traffic: reads },
    { work: 'First page', path: () => '/api/users' },
    { work: 'Last page', path: (users) => `/api/users?after=${users - 25}` },
  ]);
  const [small, large] = plan.tableSizes.map(count);
  return {
    title: 'Small and large tables, caches off: milliseconds a request',
    text,
    targets: results.map(({ work, times: [[atSmall], [atLarge]] }) =>
      atMost(`${work}, time at ${large} users against ${small}`, atLarge / atSmall, 2),
    ),
  };
}

export async function search(plan) {
  const { text, results } = await timeAtBothSizes(plan, [
    { work: 'Rare word', path: () => `/api/users?q=${RARE_WORD}` },
    { work: 'Common word', path: () => `/api/users?q=${COMMON_WORD}` },
  ]);
  const sizes = plan.tableSizes.map(count);
  return {
    title: 'Search, caches off: milliseconds a request',
    text,
    targets: results.flatMap(({ work, times }) =>
      times.map(([ours, ...peers], size) =>
        atMost(`${work} in ${sizes[size]} users, time against the faster Nest`, ours / Math.min(...peers), 1),
      ),
    ),
  };
}

/** Each result's `times` are medians, by table size and then by application. */
function timeAtBothSizes(plan, works) {
  const { tableSizes, latencySeconds } = plan;
  return atSizes(tableSizes, async (groups) => {
    const [results, rows] = [[], []];
    for (const { work, path, traffic = (users) => always(path(users)) } of works) {
      for (const { users, servers } of groups) await sameAnswer(servers, 'GET', path(users), 200);

      const subjects = groups.flatMap(({ users, servers }) => servers.map((server) => ({ server, users })));
      const samples = await interleave(subjects, plan, async ({ server, users }) => {
        const { perSecond } = await load(server, traffic(users), { connections: 1, seconds: latencySeconds });
        return 1000 / perSecond;
      });
      const bySize = tableSizes.map((users) => samples.filter((_, index) => subjects[index].users === users));
      results.push({ work, times: bySize.map((group) => group.map(median)) });
      rows.push(...bySize.map((group, size) => [work, count(tableSizes[size]), ...group.map(spread)]));
    }
    return { results, text: table(['Work', 'Users', ...applications.map(({ name }) => name)], rows) };
  });
}

/** Both sizes run at once, so that they too can take turns. */
function atSizes([small, large], work) {
  const at = (users, next) =>
    withServers(applications, { users, cache: 'none:' }, (servers) => next({ users, servers }));
  return at(small, (first) => at(large, (second) => work([first, second])));
}
