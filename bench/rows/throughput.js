import { applications, koa } from '../harness/contenders.js';
import { load } from '../harness/load.js';
import { atLeast, count, figure, spread, table } from '../harness/report.js';
import { interleave, median } from '../harness/rounds.js';
import { always, inserts, reads, readsAndUpdates } from '../harness/traffic.js';
import { withServers } from '../harness/with-servers.js';

const HOT_USERS = 100;

export async function cachedUser(plan) {
  const { text, rates } = await compare(plan, [...applications, koa], reads(HOT_USERS));
  const [ours, express, fastify, bare] = rates;
  return {
    title: `\`GET /api/users/:id\`, cached, over ${HOT_USERS} users`,
    text,
    targets: [
      atLeast('Cached user, against Nest on Express', ours / express, 3),
      atLeast('Cached user, against Nest on Fastify', ours / fastify, 1),
      atLeast('Cached user, against bare Koa', ours / bare, 0.7),
    ],
  };
}

export async function cachedPage(plan) {
  const { text, rates } = await compare(plan, applications, always('/users'));
  const [ours, express, fastify] = rates;
  return {
    title: '`GET /users`, 25 rows, cached',
    text,
    targets: [
      atLeast('Cached page, against Nest on Express', ours / express, 2.5),
      atLeast('Cached page, against Nest on Fastify', ours / fastify, 1),
    ],
  };
}

export async function mixed(plan) {
  const options = { writes: true, fillCache: true };
  const { text, rates } = await compare(plan, applications, readsAndUpdates(plan.users), options);
  return {
    title: `95% reads over ${count(plan.users)} users, 5% updates`,
    text,
    targets: [atLeast('Reads and updates, against the faster Nest', overFasterPeer(rates), 1)],
  };
}

export async function insert(plan) {
  const { text, rates } = await compare(plan, applications, inserts(plan.users), { writes: true });
  return {
    title: 'Inserts alone',
    text,
    targets: [atLeast('Inserts, against the faster Nest', overFasterPeer(rates), 1)],
  };
}

const overFasterPeer = ([ours, ...peers]) => ours / Math.max(...peers);

function compare(plan, contenders, traffic, { writes, fillCache } = {}) {
  const { users, connections, loadSeconds } = plan;
  return withServers(contenders, { users, writes }, async (servers) => {
    // A timed warm-up alone would leave a slower server with a colder cache.
    if (fillCache) for (const server of servers) await load(server, reads(users), { connections, requests: users });

    const runs = await interleave(servers, plan, (server) =>
      load(server, traffic, { connections, seconds: loadSeconds }),
    );
    const samples = runs.map((own) => own.map((run) => run.perSecond));
    const rates = samples.map(median);
    const rows = servers.map(({ name }, index) => [
      name,
      spread(samples[index]),
      `${figure(rates[0] / rates[index])}×`,
      `${count(100 * median(runs[index].map((run) => run.generatorBusy)))}%`, // near 100%, the generator is the limit
    ]);
    return { rates, text: table(['Server', 'Requests a second', 'Plugboard over it', 'Generator’s CPU'], rows) };
  });
}
