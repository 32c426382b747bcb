// Prints the figures of docs/benchmarks.md.
import { availableParallelism, cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { format } from 'prettier';
import { fastify, plugboard, plugboardIn } from './harness/contenders.js';
import { canPin } from './harness/cores.js';
import { FULL, QUICK } from './harness/plans.js';
import { count, report } from './harness/report.js';
import { missingServices, serviceVersions } from './harness/services.js';
import { container } from './rows/container.js';
import { isolate } from './rows/isolate.js';
import { memory } from './rows/memory.js';
import { newKeys } from './rows/new-keys.js';
import { start } from './rows/start.js';
import { testApp } from './rows/test-app.js';
import * as throughput from './rows/throughput.js';
import { uncached } from './rows/uncached.js';
import { wiring } from './rows/wiring.js';

const USUAL_ROWS = {
  user: throughput.user,
  'postgres-user': throughput.userOnPostgres,
  mixed: throughput.mixed,
  'postgres-mixed': throughput.mixedOnPostgres,
  page: throughput.page,
  insert: throughput.insert,
  single: throughput.single,
  self: throughput.self,
  others: throughput.others,
  start,
  'test-app': testApp,
  isolate,
  memory,
  uncached,
  'new-keys': newKeys,
  container,
  wiring,
};

/** These two need the program wrk, so they run only when `--only` names them. */
const ROWS = { ...USUAL_ROWS, wrk: throughput.userByWrk, 'postgres-wrk': throughput.userOnPostgresByWrk };

const USAGE = `npm run bench -- [--quick] [--runs NUMBER] [--against FOLDER] [--only ${Object.keys(ROWS).join()}]`;

async function readFlags() {
  try {
    const text = { type: 'string' };
    const { values } = parseArgs({ options: { only: text, runs: text, against: text, quick: { type: 'boolean' } } });
    const names = values.only?.split(',') ?? Object.keys(USUAL_ROWS);
    const unknown = names.find((name) => !Object.hasOwn(ROWS, name));
    if (unknown !== undefined) throw new Error(`There is no row "${unknown}".`);
    const runs = Number(values.runs ?? 1);
    if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a whole number, from 1.');
    const peer = values.against === undefined ? fastify : await plugboardIn(values.against, 'Other version');
    return { names, runs, plan: { ...(values.quick ? QUICK : FULL), contenders: [plugboard, peer] } };
  } catch ({ message }) {
    console.error(`${message}\nUsage: ${USAGE}`);
    return process.exit(2);
  }
}

function canRun(name) {
  if (!name.startsWith('postgres-') || missingServices.length === 0) return true;
  console.log(`The row \`${name}\` is skipped: install ${missingServices.join(' and ')} to run it.\n`);
  if (process.env.NO_SKIPS) process.exitCode = 1;
  return false;
}

// Unlike a signal's default action, `exit` stops the servers and removes the scratch folder.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));

const { names, runs, plan } = await readFlags();

const machine = [
  `Node ${process.version} on ${process.platform} ${process.arch}`,
  ...serviceVersions(),
  `${availableParallelism()} cores of ${cpus()[0]?.model.trim()}`,
  `${count(totalmem() / 2 ** 30)} GiB`,
];
console.log(`${machine.join('; ')}.\n`);
if (plan.rounds === QUICK.rounds) console.log('This quick run checks the answers. Its figures mean nothing.\n');
if (!canPin) console.log('Without taskset and two cores, no server gets a core of its own. Figures will vary more.\n');

const rows = names.filter(canRun);
const lines = [];
for (let run = 1; run <= runs; run++) {
  for (const name of rows) {
    console.error(`${count(process.uptime())} s: run ${run} of ${runs}, ${name}`);
    lines.push(...[await ROWS[name](plan)].flat());
  }
}
console.log(await format(report(lines), { parser: 'markdown' }));
console.log(`It took ${count(process.uptime())} s.`);
