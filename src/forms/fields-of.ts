import type { z } from 'zod';
import { postedBy } from './browser-post.js';
import { constraintsFrom } from './zod/constraints.js';
import { ASYNCHRONOUS } from './zod/conversion.js';
import type { Field, FieldInput, Option } from './field.js';
import { withValue } from './fill-fields.js';
import { labelOf } from './messages.js';
import { normalizeField, normalizeValues } from './normalize-field.js';
import { inputOf } from './zod/preprocess.js';
import { readFields } from './zod/read-schema.js';
import { isSame } from './zod/round-trip.js';
import { hasDefault, isCheckbox, isFreeText, type Rules } from './rules.js';
import { textOf } from './value-to-text.js';

/** Text that may be longer than this gets a textarea. It is the usual size of a `varchar`. */
const LONGEST_INPUT = 255;

const TYPES: Record<Rules['kind'], string> = {
  text: 'text',
  number: 'number',
  bigint: 'text', // the arrows of a number input would round it
  boolean: 'select',
  choice: 'select',
  date: 'datetime-local',
  day: 'date',
  time: 'time',
  datetime: 'datetime-local',
};

const YES_OR_NO = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
];

/** One field for each key of the schema. `changes` holds what a schema cannot say, such as options from a table. */
export function fieldsOf<Schema extends z.ZodObject>(
  schema: Schema,
  changes: { [Name in keyof Schema['shape']]?: Partial<FieldInput> } = {},
): Field[] {
  const changesByName = new Map<string, Partial<FieldInput> | undefined>(Object.entries(changes));
  return [...readFields(schema)].map(([name, rules]) => fieldOf(name, rules, changesByName.get(name) ?? {}));
}

function fieldOf(name: string, rules: Rules, change: Partial<FieldInput>): Field {
  const type = change.type ?? typeOf(rules, change);
  const options = change.options ?? optionsFrom(rules, type);
  if (type === 'checkboxes' && !options) {
    throw new Error(
      `"${name}" is a list with nothing to choose from. Make it a list of z.enum(), ` +
        `or give its options: fieldsOf(schema, { ${JSON.stringify(name)}: { options } }).`,
    );
  }
  const isInUtc = type === 'datetime-local' && !rules.isLocal;
  const hint = [rules.description, isInUtc && 'The time is in UTC.'].filter(Boolean).join(' ') || undefined;
  const multiple = rules.isList && type === 'select';
  const attributes = {
    ...(type !== 'hidden' && constraintsFrom(rules)),
    ...(multiple && { multiple }),
    ...change.attributes,
  };
  const field = { name, label: labelOf(name, rules), hint, ...change, type, options, attributes, rules };
  const showsDefault = hasDefault(rules) && change.value === undefined && change.checked === undefined;
  return normalizeValues(showsDefault ? withDefault(field, rules) : field);
}

/** A default that would be saved as another value is not shown. The empty field gives it. */
function withDefault(field: FieldInput, rules: Rules): FieldInput {
  const { conversion, defaultValue, isDefaultOutput } = rules;
  if (!conversion || !isDefaultOutput) return withValue(field, defaultValue);
  const input = conversion.toInput(defaultValue);
  if (input === ASYNCHRONOUS) return field;
  const filled = withValue(field, input);
  const saved = conversion.toOutput(inputOf(rules, postedBy(normalizeField(filled))));
  return (saved === ASYNCHRONOUS ? !conversion.isOneWay : isSame(saved, defaultValue)) ? filled : field;
}

function typeOf(rules: Rules, { options }: Partial<FieldInput>): string {
  if (rules.isList) return 'checkboxes';
  if (options) return 'select';
  if (isCheckbox(rules)) return 'checkbox';
  if (rules.format === 'email' || rules.format === 'url') return rules.format;
  return isFreeText(rules) && (rules.max ?? 0) > LONGEST_INPUT ? 'textarea' : TYPES[rules.kind];
}

function optionsFrom({ kind, choices }: Rules, type: string): Option[] | undefined {
  if (kind === 'boolean' && type !== 'checkbox') return YES_OR_NO;
  return choices?.map(({ value, label }) => ({ value: textOf(value), label: label || 'None' }));
}
