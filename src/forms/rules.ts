/** What a schema says about one field. The rest of the forms code reads this, and not zod's insides. */
export interface Rules {
  /** The type of the value, or of each item of a list. `day`, `time` and `datetime` are ISO text. */
  kind: 'text' | 'number' | 'bigint' | 'boolean' | 'choice' | 'date' | 'day' | 'time' | 'datetime';
  isList?: boolean;
  /** For `text`. Text that has no format may have line breaks. */
  format?: 'line' | 'email' | 'url' | 'number' | 'other';
  /** For `choice`. */
  choices?: readonly { value: unknown; label: string }[];
  title?: string;
  description?: string;

  optional?: boolean;
  nullable?: boolean;
  defaultValue?: unknown;
  /** The default is an output of the conversion, so it must be turned back before it is shown. */
  isDefaultOutput?: boolean;
  /** Whether `''`, `false` or `[]` is a valid value. */
  acceptsEmpty?: boolean;

  /** Limits of a number, of a date's milliseconds, or of the length of a text or list. */
  min?: number | bigint;
  max?: number | bigint;
  step?: number;
  /** For `time` and `datetime`: zod's number of digits after the seconds, where -1 means no seconds. */
  precision?: number;
  /** For `datetime`: it needs no time zone. */
  isLocal?: boolean;

  conversion?: Conversion;
  /** For a `z.preprocess`: the rules of the schema that gets the function's result. */
  afterPreprocess?: Rules;
}

/** How a schema changes a value. Neither function runs the schema's checks. */
export interface Conversion {
  /** It has only steps that keep the type, such as `.trim()`. */
  onlyOverwrites: boolean;
  /** It has a step that is no codec. `toInput` passes such a step by. */
  isOneWay: boolean;
  toInput(output: unknown): unknown;
  toOutput(input: unknown): unknown;
}

export const hasDefault = (rules: Rules): boolean => rules.defaultValue !== undefined;

export const isRequired = (rules: Rules): boolean =>
  !(rules.optional || rules.nullable || rules.acceptsEmpty || hasDefault(rules));

export const isFreeText = ({ kind, format }: Rules): boolean => kind === 'text' && !format;

/** A checkbox has two states. A boolean that may also be unanswered has three, so it is a select. */
export const isCheckbox = (rules: Rules): boolean =>
  rules.kind === 'boolean' && !rules.isList && !rules.nullable && (!rules.optional || hasDefault(rules));

/** The value of a field that was left empty. `undefined` lets the schema give its default, or refuse. */
export function emptyValue(rules: Rules): unknown {
  // To clear a box is an answer, so it never brings a default back.
  if (isCheckbox(rules)) return false;
  if (rules.isList && rules.acceptsEmpty) return [];
  if (rules.nullable) return null;
  if (rules.isList) return rules.optional && !hasDefault(rules) ? undefined : [];
  if (rules.defaultValue === '' && rules.acceptsEmpty) return '';
  if (rules.optional || hasDefault(rules)) return undefined;
  if (rules.format === 'number') return undefined; // `Number('')` would be 0
  return rules.kind === 'text' || rules.acceptsEmpty ? '' : undefined;
}
