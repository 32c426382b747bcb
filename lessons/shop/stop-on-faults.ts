import type { Container, ServiceIdentifier } from 'inversify';
import { check } from 'plugboard/wiring';

/** Runs the wiring check on `roots` and all that they need. If it finds a fault, it prints it and ends the program. */
export function stopOnFaults(container: Container, roots: ServiceIdentifier[]): void {
  const faults = check(container, roots);
  for (const fault of faults) console.log(fault.message);
  if (faults.length > 0) process.exit(1);
}
