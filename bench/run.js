import { availableParallelism, cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { FULL, QUICK } from './harness/plans.js';
import { count, targetTable } from './harness/report.js';
import { assertSameAnswers } from './harness/same-answers.js';
import { container } from './rows/container.js';
import { memory } from './rows/memory.js';
import { newKeys } from './rows/new-keys.js';
import { start } from './rows/start.js';
import { cachedPage, cachedUser, insert, mixed } from './rows/throughput.js';
import { scale, search } from './rows/uncached.js';
import { wiring } from './rows/wiring.js';

const ROWS = {
  user: cachedUser,
  page: cachedPage,
  mixed,
  insert,
  start,
  memory,
  scale,
  search,
  'new-keys': newKeys,
  container,
  wiring,
};

function readFlags() {
  try {
    const { values } = parseArgs({ options: { only: { type: 'string' }, quick: { type: 'boolean' } } });
    const names = values.only?.split(',') ?? Object.keys(ROWS);
    const unknown = names.find((name) => !Object.hasOwn(ROWS, name));
    if (unknown !== undefined) throw new Error(`There is no row "${unknown}".`);
    return { names, plan: values.quick ? QUICK : FULL };
  } catch ({ message }) {
    console.error(`${message}\nUsage: npm run bench -- [--quick] [--only ${Object.keys(ROWS).join()}]`);
    return process.exit(2);
  }
}

// Unlike a signal's default action, `exit` stops the servers and removes the scratch folder.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));

const { names, plan } = readFlags();

console.log(`# Benchmark

Node ${process.version} on ${process.platform} ${process.arch}; ${availableParallelism()} cores of ${cpus()[0]?.model}; ${count(totalmem() / 2 ** 30)} GiB.
Figures are medians of interleaved rounds (lowest–highest), with ${plan.connections} connections where there is load.`);
if (plan === QUICK) console.log('This quick run checks the answers. Its figures mean nothing.');

await assertSameAnswers(plan);

const allTargets = [];
for (const name of names) {
  const { title, text, targets } = await ROWS[name](plan);
  console.log(`\n## ${title}\n\n${text}`);
  allTargets.push(...targets);
}
if (allTargets.length > 0) console.log(`\n## Targets\n\n${targetTable(allTargets)}`);
console.log(`\nThe run took ${count(process.uptime())} s.`);
