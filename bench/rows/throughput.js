import { express, koa, plugboard } from '../harness/contenders.js';
import { whilePinned } from '../harness/cores.js';
import { load } from '../harness/load.js';
import { comparison } from '../harness/report.js';
import { interleave, mean, median } from '../harness/rounds.js';
import { assertSameAnswers } from '../harness/same-answers.js';
import { inserts, pages, reads, readsAndUpdates } from '../harness/traffic.js';
import { onPostgresAndRedis, onSqlite } from '../harness/with-servers.js';
import { wrk } from '../harness/wrk.js';

const SQLITE = { name: 'SQLite and memory', withServers: onSqlite };
const POSTGRES = { name: 'PostgreSQL and Redis', withServers: onPostgresAndRedis };

const cachedUser = ({ cachedKeys: keys }) => ({ name: 'A cached user', traffic: reads(keys), fill: reads(keys), keys });
const cachedPage = ({ cachedKeys: keys }) => ({ name: 'A cached page', traffic: pages(keys), fill: pages(keys), keys });
const mostlyReads = ({ users: keys }) => ({
  name: '5% updates',
  traffic: readsAndUpdates(keys),
  fill: reads(keys),
  keys,
  warmUp: 2, // only one request in twenty warms up the code that writes
});
const newUsers = ({ users }) => ({ name: 'Inserts', traffic: inserts(users), warmUp: 0.25 });

/** For the rows of less weight, to keep a run short. */
const once = (plan) => ({ ...plan, freshStarts: 1 });

export const user = (plan) => compare(plan, SQLITE, cachedUser(plan));
export const userOnPostgres = (plan) => compare(plan, POSTGRES, cachedUser(plan));
export const mixed = (plan) => compare(plan, SQLITE, mostlyReads(plan));
export const mixedOnPostgres = (plan) => compare(plan, POSTGRES, mostlyReads(plan));
export const page = (plan) => compare(once(plan), SQLITE, cachedPage(plan));
export const insert = (plan) => compare(once(plan), SQLITE, newUsers(plan));

/** Plugboard begins requests that arrive together as one batch. Here none do. */
export const single = (plan) =>
  compare({ ...once(plan), connections: 1 }, SQLITE, { ...cachedUser(plan), name: 'A cached user, on one connection' });

export const userByWrk = (plan) => byWrk(plan, SQLITE);
export const userOnPostgresByWrk = (plan) => byWrk(plan, POSTGRES);

/** The true ratio is 1, so this shows how far the method can be trusted. */
export const self = (plan) => ratioTo(plan, { ...plugboard, name: 'A copy of Plugboard' });

export async function others(plan) {
  return [await ratioTo(once(plan), express), await ratioTo(once(plan), koa)];
}

async function ratioTo(plan, peer) {
  const { figures } = await user({ ...plan, contenders: [plugboard, peer] });
  return { table: 'A cached user, beside other servers', work: peer.name, figures: { Ratio: figures.Ratio } };
}

async function byWrk(plan, stack) {
  const { connections, cachedKeys: keys } = plan;
  const generate = (server, traffic) => wrk(server, traffic, { connections, keys });
  const { figures } = await compare({ ...once(plan), warmUps: 0, rounds: 6 }, stack, cachedUser(plan), generate);
  return { table: 'A cached user, measured by wrk', work: stack.name, figures: { Ratio: figures.Ratio } };
}

/** One process can be some percent faster than the next, by luck in its compiler. So each server starts several times. */
async function compare(plan, stack, work, generate = load) {
  const { contenders, users } = plan;
  const starts = [];
  while (starts.length < plan.freshStarts)
    starts.push(
      await stack.withServers(contenders, { users, writes: true }, (all) => measure(plan, work, all, generate)),
    );

  // The mean of the rounds, because a median would leave out the pauses of the garbage collector.
  const samples = (name) =>
    contenders.map((_, index) => starts.map((own) => mean(own[index].map((round) => round[name]))));
  const busy = Math.min(...samples('serverBusy').map(median)); // far below 100%, a server waits for something else
  const figures = { ...comparison(contenders, samples('perSecond')), 'Busy, %': 100 * busy };
  return { table: 'Requests a second', work: `${work.name}: ${stack.name}`, figures };
}

async function measure(plan, { traffic, fill, keys, warmUp = 1 }, servers, generate) {
  const { users, connections, loadSeconds, warmUpRequests } = plan;
  if (plan.contenders.every(({ schema }) => schema)) await assertSameAnswers(servers, users);
  // By number, since a timed warm-up would leave a slower server with a colder cache and less compiled code.
  await Promise.all(
    servers.map(async (server) => {
      if (fill) await load(server, fill, { connections, requests: keys });
      await load(server, traffic, { connections, requests: warmUp * warmUpRequests });
    }),
  );
  return whilePinned(servers, () =>
    interleave(servers, plan, (server) => generate(server, traffic, { connections, seconds: loadSeconds })),
  );
}
