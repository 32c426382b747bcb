// A conflict: someone else has saved the user since the form was opened. To overrule that save, the person must tick
// a box. Pressing the button again is not enough, because the second click of a double click can land on it.
import type { FieldInput } from '../../forms/field.js';
import type { Parameters } from '../../http/parameters.js';

/** For a form whose `version` is now that of the other save. `refused` is the version that it had before. */
export const conflictFields = (refused: string, label: string): FieldInput[] => [
  { type: 'hidden', name: 'refused', value: refused },
  { type: 'checkbox', name: 'overrule', label },
];

/** Takes those fields out of a post. Unless the box was ticked, the post still has the refused version. */
export function withAcceptedVersion({ refused, overrule, ...values }: Parameters): Parameters {
  return refused && !overrule ? { ...values, version: refused } : values;
}
