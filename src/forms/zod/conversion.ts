// A codec, a transform or a preprocess makes a schema's output differ from its input. A form shows and posts the
// input, and a table stores the output.
import type { z } from 'zod';
import { definitionOf, rebuildSchema, withDefinition } from '../../models/rebuild-schema.js';
import { AsyncSchemaError, safeParse } from '../../models/safe-parse.js';
import { acceptingPostedText } from './preprocess.js';
import type { Conversion } from '../rules.js';

type Schema = z.core.$ZodType;

/** What a conversion gives in place of a value, if the schema refuses the input or would need an `await`. */
export const REFUSED = Symbol('refused');
export const ASYNCHRONOUS = Symbol('asynchronous');

/** `undefined` if the schema only checks its input. */
export function conversionOf(schema: Schema): Conversion | undefined {
  const found = new Set<string>();
  const unchecked = rebuildSchema(schema, (part) => {
    const def = definitionOf(part);
    const overwrites = def.checks?.filter(({ _zod }) => _zod.def.check === 'overwrite');
    found.add(def.type === 'pipe' && def.transform ? 'codec' : def.type);
    if (overwrites?.length) found.add('overwrite');
    return overwrites ? withDefinition(part, { checks: overwrites }) : part;
  });
  const onlyOverwrites = !found.has('codec') && !found.has('transform');
  if (onlyOverwrites && !found.has('overwrite')) return undefined;
  const converter = acceptingPostedText(unchecked);
  return {
    onlyOverwrites,
    isOneWay: found.has('transform') || !found.has('codec'),
    toInput: (output) => toInput(unchecked, output),
    toOutput: (input) => toOutput(converter, input),
  };
}

function toOutput(schema: Schema, input: unknown): unknown {
  try {
    const result = safeParse(schema, input);
    return result.success ? result.data : REFUSED;
  } catch (error) {
    return error instanceof AsyncSchemaError ? ASYNCHRONOUS : REFUSED;
  }
}

/** Not `z.encode`, which throws at a one-way transform, and refuses a stored value that is no longer valid. */
function toInput(schema: Schema, value: unknown): unknown {
  const def = definitionOf(schema);
  if (value === undefined || value === ASYNCHRONOUS || (value === null && def.type === 'nullable')) return value;
  if ('innerType' in def) return toInput(def.innerType, value);
  if (def.type === 'array' && Array.isArray(value)) {
    const items = value.map((item) => toInput(def.element, item));
    return items.includes(ASYNCHRONOUS) ? ASYNCHRONOUS : items;
  }
  if (def.type === 'union' && !def.options.some((member) => isLiteralOf(member, value))) {
    const member = def.options.find((member) => toOutput(member, toInput(member, value)) !== REFUSED);
    return member ? toInput(member, value) : value;
  }
  return def.type === 'pipe' ? toInput(def.in, encode(def, toInput(def.out, value))) : value;
}

const isLiteralOf = (schema: Schema, value: unknown): boolean =>
  definitionOf(schema).type === 'literal' && toOutput(schema, value) !== REFUSED;

function encode({ out, reverseTransform }: z.core.$ZodPipeDef, value: unknown): unknown {
  if (!reverseTransform || value === ASYNCHRONOUS) return value;
  if (value === null && toOutput(out, null) === REFUSED) return null; // `null / 100` would be 0
  try {
    const input = reverseTransform(value, { value, issues: [] });
    if (!(input instanceof Promise)) return input;
    input.catch(() => {});
    return ASYNCHRONOUS;
  } catch {
    return value; // such as the text that a database gives for a date. The check of the round trip judges it.
  }
}
