import { assertReadable } from '../cache/cache-handler.js';
import { Cacheable } from '../contracts/cacheable.js';
import { StartError } from '../contracts/start-error.js';
import { boundClass } from '../../kit/src/bound-class.js';
import { faultsOf } from '../../kit/src/check.js';
import type { Fault } from '../../kit/src/fault.js';
import type { Walk } from '../../kit/src/walk.js';
import { walkAll } from '../../kit/src/walk-all.js';
import type { Composition } from './compose.js';

export class WiringError extends StartError {
  override readonly name = 'WiringError';

  constructor(readonly faults: Fault[]) {
    super(faults.map(({ message }) => message).join('\n\n'));
  }
}

/** Reads the wiring without building anything, and throws if the application must not start. */
export function checkStart({ container, roots }: Composition): Walk {
  assertReadable(boundClass(container, Cacheable));
  const wiring = walkAll(container, roots);
  refuseFaults(faultsOf(wiring, true));
  return wiring;
}

/** A program may well run with a fault that is marked as a warning, but never with another request's `CurrentRequest`. */
function refuseFaults(faults: Fault[]): void {
  const isFatal = ({ warning, kind, path }: Fault): boolean =>
    !warning || (kind === 'captive' && path.at(-1) === 'CurrentRequest');
  if (faults.some(isFatal)) throw new WiringError(faults);
  // Not through the logger, which a level or a test can silence.
  for (const { message } of faults)
    console.warn(`\nWARNING: the wiring has a fault, and the start goes on.\n${message}\n`);
}
