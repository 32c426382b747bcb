import { refuseBrowserCache } from '../cache/cache-handler.js';
import { Cacheable } from '../contracts/cacheable.js';
import { warn } from '../contracts/warn.js';
import { boundClass, type Fault, faultsOf, refuseFalsePromises, type Walk } from '../../kit/src/for-application.js';
import { mocksUnderWrongToken } from './mocks-under-wrong-token.js';
import { WiringError } from './wiring-error.js';

/** Reads the wiring without building anything, and throws if the application must not start. */
export function checkStart(wiring: Walk): void {
  refuseBrowserCache(boundClass(wiring.registry, Cacheable));
  refuseFaults(faultsOf(wiring, true));
  refuseFalsePromises(wiring.nodes.filter(({ unreached }) => !unreached).map(({ binding }) => binding));
  mocksUnderWrongToken(wiring).forEach(warn);
}

/** A fault that is marked as a warning lets the start go on, unless a singleton would keep one request's `CurrentRequest`. */
function refuseFaults(faults: Fault[]): void {
  const isFatal = ({ warning, kind, path }: Fault): boolean =>
    !warning || (kind === 'captive' && path.at(-1) === 'CurrentRequest');
  if (faults.some(isFatal)) throw new WiringError(faults);
  for (const { message } of faults) warn(`the wiring has a fault, and the start goes on.\n${message}`);
}
