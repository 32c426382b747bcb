import { blindSpotsOf } from '../graph/blind-spots.js';
import { faultsOf } from '../check/check.js';
import { listOf } from '../check/fault.js';
import { nameOf } from '../names.js';
import { walk, walkAll, type Node } from '../graph/walk.js';
import type { LoadedContainer } from './load-container.js';

/** Gives the exit code. */
export async function checkCommand(load: () => Promise<LoadedContainer>): Promise<number> {
  const { container, roots, rootsOnly, blindSpot, warnings } = await load();
  const whole = walkAll(container, roots);
  const reached = roots ? walk(whole.registry, roots) : whole;
  // A service that does not declare what it fetches may fetch any binding, so then all of them count.
  const judged = rootsOnly && blindSpotsOf(reached, blindSpot).size === 0 ? reached : whole;
  const blindSpots = blindSpotsOf(judged, blindSpot);
  const allFaults = faultsOf(whole, roots !== undefined);
  const faults = judged === whole ? allFaults : faultsOf(judged, true);
  const beyond = allFaults.length - faults.length;

  for (const { message } of faults) console.log(`${message}\n`);
  const checked = `${count(judged.nodes)} checked.`;
  if (faults.length > 0) console.log(`Faults found: ${faults.length}`);
  else if (blindSpots.size > 0 || beyond > 0 || !roots) console.log(`No fault found, but not all was seen: ${checked}`);
  else console.log(`The wiring is sound: ${checked}`);

  if (!roots)
    console.log('An entry point that is not bound goes unseen. Export `roots`: the tokens that you pass to `get`.');
  for (const [reason, nodes] of blindSpots) console.log(`Could not see what ${some(nodes)} may fetch: ${reason}`);
  const isReached = new Set(reached.nodes.map(({ binding }) => binding));
  const unreached = whole.nodes.filter(({ binding }) => !isReached.has(binding));
  const status = judged === whole ? 'checked all the same' : 'not part of this verdict';
  if (unreached.length > 0) console.log(`No root reaches ${some(unreached)}: ${status}.`);
  if (beyond > 0) console.log(`Faults among those: ${beyond}. To see them, add roots or export none.`);
  for (const warning of warnings?.(whole) ?? []) console.log(`WARNING: ${warning}`);
  return faults.length === 0 ? 0 : 1;
}

function count(nodes: Node[]): string {
  const { size } = new Set(nodes.map(({ binding }) => binding));
  return size === 1 ? '1 binding' : `${size} bindings`;
}

function some(nodes: Node[]): string {
  return `${count(nodes)} (${listOf([...new Set(nodes.map(({ binding }) => nameOf(binding.token)))])})`;
}
