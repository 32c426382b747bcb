import type { ServiceIdentifier } from 'inversify';
import type { Fault } from './fault.js';
import { findCaptives } from './find-captives.js';
import { findCycles } from './find-cycles.js';
import { findMismatches } from './find-mismatches.js';
import { Registry, type AnyContainer } from './internals.js';
import { walk } from './walk.js';

/** Reports every wiring fault that `roots` reach, each once. Builds nothing. */
export function check(container: AnyContainer, roots: readonly ServiceIdentifier[]): Fault[] {
  const found = walk(new Registry(container), roots);
  return [...findMismatches(found), ...findCycles(found), ...findCaptives(found)];
}
