// Nobody can tell by which name or tags a program fetches a binding that no root reaches. A constraint that asks is
// stopped, and neither accepts nor refuses: a guess would raise false alarms.
import type { Ancestry, Binding, Request } from './internals.js';

export type GetAncestor = Ancestry['getAncestor'];
export type Verdict = boolean | 'undecided';

const unknown = new Error('The name and tags of this request are not known');

export function stopAsUndecided(): never {
  throw unknown;
}

export function ancestryOf({ token, name, tags, assumed }: Request, getAncestor: GetAncestor): Ancestry {
  const ancestry = { serviceIdentifier: token, name, tags, getAncestor };
  if (assumed) Object.defineProperties(ancestry, { name: { get: stopAsUndecided }, tags: { get: stopAsUndecided } });
  return ancestry;
}

export function verdictOf(binding: Binding, ancestry: Ancestry): Verdict {
  try {
    return Boolean(binding.accepts(ancestry));
  } catch (error) {
    if (error === unknown) return 'undecided';
    throw error;
  }
}
