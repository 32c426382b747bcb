import type { Fault } from '../../kit/src/for-application.js';
import { StartError } from '../contracts/start-error.js';

export class WiringError extends StartError {
  override readonly name = 'WiringError';

  constructor(readonly faults: Fault[]) {
    super(faults.map(({ message }) => message).join('\n\n'));
  }
}
