import { createInterface } from 'node:readline';
import { startChild } from '../harness/child.js';
import { comparison } from '../harness/report.js';
import { interleave } from '../harness/rounds.js';
import { scratch } from '../harness/scratch.js';

const PATIENCE_MS = 60_000;

export function testApp(plan) {
  return timeTests(plan, 'A test’s first app, in a new process', 'Each further app');
}

/** Runs each contender's `testCommand`, which times its first test and its further ones. */
export async function timeTests({ contenders, startRounds, furtherApps }, firstTitle, furtherTitle) {
  const samples = await interleave(contenders, { warmUps: 0, rounds: startRounds }, (one) => time(one, furtherApps));
  const line = (work, name) => {
    const times = samples.map((own) => own.map((sample) => sample[name]));
    return { table: 'Milliseconds to start', work, figures: comparison(contenders, times) };
  };
  return [line(firstTitle, 'first'), line(furtherTitle, 'further')];
}

async function time({ name, testCommand }, furtherApps) {
  const spawned = performance.now();
  const { child, exited } = startChild(process.execPath, testCommand, {
    cwd: scratch,
    env: { FURTHER_APPS: furtherApps },
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: PATIENCE_MS,
  });
  const times = {};
  for await (const line of createInterface(child.stdout)) {
    if (line === 'answered') times.first = performance.now() - spawned;
    else times.further = Number(line);
  }
  const [code, signal] = await exited;
  if (code !== 0) throw new Error(`The tests of ${name} ended with ${signal ?? code}.`);
  return times;
}
