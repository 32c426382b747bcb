// Looks inside a zod schema, to learn what kind of field it needs.
import { z } from 'zod';
import { isLine } from '../../models/validation.js';
import { conversionOf } from './conversion.js';
import type { Rules } from '../rules.js';
import { textOf } from '../value-to-text.js';

type Schema = z.core.$ZodType;
type Check = (z.core.$ZodChecks | z.core.$ZodISODateTime)['_zod']['def'];

/** The rules of each field by name. Throws if one of them cannot be a field. */
export function readFields(schema: z.ZodObject): Map<string, Rules> {
  if (!schema?.shape) throw new Error('A form needs a z.object(). If yours has a transform, give its .in instead.');
  const entries = Object.entries<Schema>(schema.shape).map(([name, field]): [string, Rules] => {
    if (name === '' || name === '__proto__') throw new Error(`"${name}" cannot be a form field. Give it another name.`);
    const rules = readSchema(field);
    if (rules) return [name, { ...rules, conversion: conversionOf(field) }];
    throw new Error(
      `"${name}" cannot be a form field. A field is one text, number, date, boolean or enum, or a list of choices. ` +
        `Give each part of it a field of its own, or leave it out with .omit({ ${JSON.stringify(name)}: true }) ` +
        'and add a field by hand, as for a file.',
    );
  });
  return new Map(entries);
}

/** `undefined` if no form control can hold such a value. */
export function readSchema(schema: Schema): Rules | undefined {
  const rules = readType(schema);
  const { title = rules?.title, description = rules?.description } = z.globalRegistry.get(schema) ?? {};
  return rules && { ...rules, title, description };
}

function readType(schema: Schema): Rules | undefined {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case 'string':
      return readString(schema);
    case 'number':
    case 'bigint':
    case 'date':
      return { kind: def.type, ...readRange(schema) };
    case 'boolean':
      return { kind: 'boolean', acceptsEmpty: true };
    case 'enum': {
      // An enum of numbers also maps each number back to its name.
      const entries = Object.entries(def.entries).filter(([, value]) => schema._zod.values?.has(value));
      return fromChoices(entries.map(([label, value]) => ({ value, label })));
    }
    case 'literal':
      return fromChoices(choicesOf(schema));
    case 'union':
      return readUnion(def.options);
    case 'array': {
      const item = readSchema(def.element);
      if (!item || item.isList) return undefined;
      const { min, max } = readLength(schema);
      const { kind, choices, afterPreprocess } = item;
      const format = item.format === 'url' ? 'url' : undefined;
      return { kind, format, choices, afterPreprocess, isList: true, min, max, acceptsEmpty: !min };
    }
    case 'optional':
      return adding(def.innerType, { optional: true });
    case 'nonoptional':
      return adding(def.innerType, { optional: false });
    case 'nullable':
      return adding(def.innerType, { nullable: true });
    case 'default': {
      const isDefaultOutput = conversionOf(def.innerType)?.onlyOverwrites === false;
      return adding(def.innerType, { defaultValue: def.defaultValue, isDefaultOutput });
    }
    case 'prefault':
      return adding(def.innerType, { defaultValue: def.defaultValue, isDefaultOutput: false });
    case 'readonly':
    case 'catch':
      return readSchema(def.innerType);
    case 'pipe':
      return isTextCheckedTwice(def) ? readBothTexts(def.in, def.out) : readPipe(def.in, def.out);
    default:
      return undefined;
  }
}

function adding(schema: Schema, more: Partial<Rules>): Rules | undefined {
  const rules = readSchema(schema);
  return rules && { ...rules, ...more };
}

/** A form fills the first schema of a pipe. `z.preprocess` starts with a function, so there it fills the second. */
function readPipe(first: Schema, second: Schema): Rules | undefined {
  if (first._zod.def.type === 'transform') {
    const rules = readSchema(second);
    return rules && { ...rules, afterPreprocess: rules };
  }
  const rules = readSchema(first);
  const becomesNumber = rules?.kind === 'text' && ['number', 'bigint'].includes(second._zod.def.type);
  return becomesNumber ? { ...rules, format: 'number', acceptsEmpty: false } : rules;
}

/** As in `z.string().trim().pipe(z.email())`. A codec has a `transform`, so its second schema gets another text. */
const isTextCheckedTwice = (def: z.core.$ZodPipeDef): boolean =>
  !def.transform && def.in._zod.def.type === 'string' && def.out._zod.def.type === 'string';

/** The text must pass both schemas, so the field takes what either of them says. */
function readBothTexts(first: Schema, second: Schema): Rules | undefined {
  const [typed, checked] = [readSchema(first), readSchema(second)];
  if (typed?.kind !== 'text' || !checked) return typed;
  return {
    ...checked,
    format: checked.format ?? typed.format,
    title: typed.title ?? checked.title,
    description: typed.description ?? checked.description,
    min: Math.max(Number(typed.min), Number(checked.min ?? 0)),
    max: typed.max ?? checked.max,
    acceptsEmpty: typed.acceptsEmpty && checked.acceptsEmpty,
  };
}

/** A schema such as `z.email()` is its own first check. */
function checksOf(schema: Schema): Check[] {
  return [schema, ...(schema._zod.def.checks ?? [])].map(({ _zod }) => _zod.def as Check);
}

function readString(schema: Schema): Rules {
  const formats = checksOf(schema).filter((check) => check.check === 'string_format');
  const find = (name: string): Check | undefined => formats.find(({ format }) => format === name);
  if (find('date')) return { kind: 'day' };
  for (const kind of ['time', 'datetime'] as const) {
    const check = find(kind) as z.core.$ZodISODateTimeDef | undefined;
    if (check) return { kind, precision: check.precision ?? undefined, isLocal: check.local };
  }
  const named = (['email', 'url'] as const).find(find);
  const hasOtherFormat = 'format' in schema._zod.def;
  const format = named ?? (isLine(schema) ? 'line' : hasOtherFormat ? 'other' : undefined);
  const length = readLength(schema);
  const acceptsEmpty = !length.min && formats.every(({ pattern }) => pattern && ''.search(pattern) === 0);
  return { kind: 'text', format, ...length, acceptsEmpty };
}

function readLength(schema: Schema): { min: number; max?: number } {
  // `line` checks its length itself, and declares it as metadata.
  const { minLength = 0, maxLength = Infinity } = z.globalRegistry.get(schema) ?? {};
  let [min, max] = [Number(minLength), Number(maxLength)];
  for (const check of checksOf(schema)) {
    if (check.check === 'min_length') min = Math.max(min, check.minimum);
    if (check.check === 'max_length') max = Math.min(max, check.maximum);
    if (check.check === 'length_equals') min = max = check.length;
  }
  return { min, max: max === Infinity ? undefined : max };
}

function readRange(schema: Schema): Pick<Rules, 'min' | 'max' | 'step'> {
  const checks = checksOf(schema);
  const isWhole = checks.some((check) => check.check === 'number_format' && check.format.includes('int'));
  const multiple = checks.find((check) => check.check === 'multiple_of')?.value;
  const step = multiple === undefined ? (isWhole ? 1 : undefined) : Math.abs(Number(multiple));
  let min: Rules['min'], max: Rules['max'];
  for (const check of checks) {
    if (check.check !== 'greater_than' && check.check !== 'less_than') continue;
    const direction = check.check === 'greater_than' ? 1 : -1;
    let limit = check.value.valueOf();
    if (step && typeof limit === 'number') limit = firstStep(limit, step * direction, check.inclusive);
    if (direction === 1 && (min === undefined || limit > min)) min = limit;
    if (direction === -1 && (max === undefined || limit < max)) max = limit;
  }
  return { min, max, step };
}

/** The first multiple of `step` from `limit` on. A browser counts its steps from `min`, and zod counts from zero. */
function firstStep(limit: number, step: number, inclusive: boolean): number {
  const tidy = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  const steps = tidy(limit / step);
  return tidy((inclusive ? Math.ceil(steps) : Math.floor(steps) + 1) * step) || 0;
}

function choicesOf(schema: Schema): NonNullable<Rules['choices']> {
  const { title } = z.globalRegistry.get(schema) ?? {};
  const values = [...(schema._zod.values ?? [])];
  return values.map((value) => ({ value, label: (values.length === 1 && title) || textOf(value) }));
}

function fromChoices(all: NonNullable<Rules['choices']>): Rules | undefined {
  const has = (wanted: unknown): boolean => all.some(({ value }) => value === wanted);
  const choices = all.filter(({ value }) => value !== null && value !== undefined);
  const presence = { optional: has(undefined), nullable: has(null) };
  if (has(true) && choices.every(({ value }) => typeof value === 'boolean'))
    return { kind: 'boolean', ...presence, acceptsEmpty: has(false) };
  // A browser sends only text, so it could not tell 1 from '1'.
  if (new Set(choices.map(({ value }) => textOf(value))).size < choices.length) return undefined;
  return { kind: 'choice', choices, ...presence, acceptsEmpty: has('') };
}

/** Either a set of fixed values, or one type beside ways to be empty, as in `z.email().or(z.literal(''))`. */
function readUnion(members: readonly Schema[]): Rules | undefined {
  const [open, ...moreOpen] = members.filter(({ _zod }) => !_zod.values);
  const fixed = members.flatMap(choicesOf);
  const rules = fromChoices(fixed);
  if (!open) return rules;
  if (!rules || moreOpen.length > 0 || fixed.some(({ value }) => textOf(value) !== '')) return undefined;
  const waysToBeEmpty = Object.entries(rules).filter(([, value]) => value === true);
  return adding(open, Object.fromEntries(waysToBeEmpty));
}
