import type { z } from 'zod';
import type { Attributes } from '../../render/html.js';
import { readSchema } from './read-schema.js';
import { isRequired, type Rules } from '../rules.js';

/** The attributes that tell a browser what the schema accepts: `required`, `pattern`, `min`, `max` and `step`. */
export function constraintsOf(schema: z.ZodType): Attributes {
  const rules = readSchema(schema);
  return rules ? constraintsFrom(rules) : { required: false };
}

export function constraintsFrom(rules: Rules): Attributes {
  return { required: isRequired(rules), ...(!rules.isList && limitsFrom(rules)) };
}

function limitsFrom({ kind, min, max, step, precision }: Rules): Attributes {
  switch (kind) {
    case 'text':
      // A pattern, not `maxlength`, which counts an emoji twice and cuts pasted text short without a word.
      return { pattern: max === undefined && Number(min) < 2 ? undefined : `.{${min},${max ?? ''}}` };
    case 'number':
      return { min: finite(min), max: finite(max), step: step ?? 'any' };
    case 'bigint':
      return { pattern: String.raw`-?\d+` };
    case 'date':
      return { min: dateLimit(min), max: dateLimit(max), step: 'any' };
    case 'time':
    case 'datetime':
      return { step: precision === -1 ? 60 : precision === 0 ? 1 : 'any' };
    default:
      return {};
  }
}

const finite = (limit: Rules['min']): number | undefined => (Number.isFinite(limit) ? Number(limit) : undefined);

function dateLimit(milliseconds: Rules['min']): string | undefined {
  if (milliseconds === undefined) return undefined;
  return new Date(Number(milliseconds)).toISOString().replace(/(T00:00:00\.000)?Z$/, '');
}
