// Random schemas, each with values that it accepts.
import fc from 'fast-check';
import { z } from 'zod';
import { line } from 'plugboard';

const awkward = fc.constantFrom('\n', '\r\n', '\r', ' ', '\t', '<', '&amp;', '"', '</textarea>', '😀', 'e\u0301', '0');
const text = fc.string({ unit: fc.oneof(awkward, fc.string({ unit: 'grapheme', maxLength: 1 })), maxLength: 6 });
const date = fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true });
const roundDate = fc
  .tuple(date, fc.constantFrom(1, 1000, 60_000, 86_400_000))
  .map(([time, unit]) => new Date(Math.floor(time.getTime() / unit) * unit));
const iso = (start, ...ends) =>
  fc.tuple(roundDate, fc.constantFrom(...ends)).map(([time, end]) => time.toISOString().slice(start, end));
const withEnd = (texts, ...ends) => fc.tuple(texts, fc.constantFrom(...ends)).map((parts) => parts.join(''));
const CHOICES = ['single', 'two words', ' padded ', '<&">', 'two\nlines', '0'];
const choice = fc.constantFrom(...CHOICES);
const number = fc.oneof(fc.constantFrom(0, -0, 0.1), fc.double({ noNaN: true, noDefaultInfinity: true }));

const cents = z.codec(z.number(), z.int(), { decode: (euros) => Math.round(euros * 100), encode: (sum) => sum / 100 });
const dayAsDate = z.codec(z.iso.date(), z.date(), {
  decode: (day) => new Date(day),
  encode: (time) => time.toISOString().slice(0, 10),
});
const withPrefix = z.codec(z.string(), z.string(), { decode: (id) => `id:${id}`, encode: (id) => id.slice(3) });
const tenfold = z.codec(z.literal([1, 2]), z.int(), { decode: (n) => n * 10, encode: (n) => n / 10 });
const trim = (value) => (typeof value === 'string' ? value.trim() : value);
const small = fc.integer({ min: -99_999, max: 99_999 });
const lowerCase = text.map((text) => text.toLowerCase());
const color = fc.constantFrom('#FFAA00', '#ffaa00', '#000000', '#FA0', 'red', ' #ffaa00', '');
const slider = fc.oneof(
  fc.integer({ min: -5, max: 120 }),
  fc.double({ min: 0, max: 12, noNaN: true }),
  fc.constant(0.3),
);
const dateText = fc.oneof(
  iso(0, 7, 10, 16, 19, 21, 23),
  iso(11, 16, 19, 23),
  fc.constantFrom(
    '2026-W53',
    '2027-W53',
    '2026-W05',
    '2026-13',
    '2026-01-01T10:00:00.100',
    '2026-01-01 10:00',
    '007',
    '1E2',
    '5.0',
  ),
);
const ofTypes = (...types) => types.map((type) => ({ type }));

/** The types of `<input>` that need a binding of `ElementType`. */
export const ADDED_TYPES = ['color', 'range', 'month', 'week', 'tel', 'search'];

/** A name, the schema, its values, and the changes that `fieldsOf` may be given. */
const KINDS = [
  [
    'line',
    line('Line', { max: 40 }),
    text.map((text) =>
      text
        .replace(/\p{Cc}/gu, '')
        .trim()
        .normalize(),
    ),
  ],
  ['text', z.string(), text, { type: 'textarea' }, { type: 'hidden' }],
  ['required text', z.string().min(1), text.filter(Boolean)],
  ['long text', z.string().max(500), text],
  ['email', z.email(), fc.constantFrom('a@example.com', 'A.b+c@Example.COM', 'a@xn--strae-oqa.example')],
  ['email or empty', z.email().or(z.literal('')), fc.constantFrom('', 'a@example.com')],
  ['url', z.url(), fc.oneof(fc.webUrl({ withQueryParameters: true }), fc.constant('https://bücher.example/ä'))],
  ['number', z.number(), number, { type: 'hidden' }],
  ['coerced number', z.coerce.number(), number],
  ['integer', z.int(), fc.oneof(fc.constant(0), fc.maxSafeInteger()), { options: [0, 1] }],
  ['bigint', z.bigint(), fc.bigInt()],
  ['boolean', z.boolean(), fc.boolean(), { type: 'radio' }, { type: 'select' }, { type: 'checkbox' }],
  ['Date', z.date(), roundDate, { type: 'date' }],
  ['day', z.iso.date(), iso(0, 10)],
  ['time', z.iso.time(), fc.oneof(iso(11, 16, 19, 21, 23), withEnd(iso(11, 23), '456'))],
  ['time in seconds', z.iso.time({ precision: 0 }), iso(11, 19)],
  ['datetime', z.iso.datetime(), withEnd(iso(0, 19, 23), 'Z'), { type: 'date' }],
  ['with offset', z.iso.datetime({ offset: true }), withEnd(iso(0, 19, 23), 'Z', '+05:45', '-11:00')],
  ['local datetime', z.iso.datetime({ local: true }), iso(0, 16, 19, 23)],
  ['enum', z.enum(CHOICES), choice, { type: 'radio' }],
  ['enum with empty', z.enum(['a', '']), fc.constantFrom('a', ''), { type: 'radio' }],
  ['numbers', z.literal([0, 1, 2]), fc.constantFrom(0, 1, 2), { type: 'radio' }],
  ['list', z.array(z.enum(CHOICES)), fc.array(choice, { maxLength: 3 }), { type: 'select' }, { type: 'hidden' }],
  ['list of numbers', z.array(z.literal([0, 1, 2])), fc.shuffledSubarray([0, 1, 2])],

  ['color', z.string(), color, { type: 'color' }],
  ['color as a line', line('Color', { max: 9 }), color.map(trim), { type: 'color' }],
  ['slider', z.number(), slider, { type: 'range' }, { type: 'range', attributes: { min: 0.1, max: 9, step: 0.2 } }],
  ['slider of integers', z.int().min(1).max(10), fc.integer({ min: 1, max: 10 }), { type: 'range' }],
  ['text in a plain input', z.string(), text, ...ofTypes('email', 'url', 'tel', 'search', 'color')],
  [
    'text in a strict input',
    z.string(),
    dateText,
    ...ofTypes('month', 'week', 'date', 'time', 'datetime-local', 'number', 'range'),
  ],

  ['codec', cents, small, { type: 'hidden' }],
  ['codec to a Date', dayAsDate, iso(0, 10).map((day) => new Date(day))],
  ['codec to text', withPrefix, text.map((text) => `id:${text}`)],
  ['codec in a list', z.array(tenfold), fc.shuffledSubarray([10, 20])],
  ['codec or empty', cents.or(z.literal('')), fc.oneof(small, fc.constant(''))],
  ['stringbool', z.stringbool(), fc.boolean()],
  ['lower-casing', z.string().transform((text) => text.toLowerCase()), lowerCase],
  ['transform to a number', z.string().transform(Number), small],
  ['preprocessed box', z.preprocess((value) => value === 'on' || value === 'true', z.boolean()), fc.boolean()],
  ['preprocessed number', z.preprocess(trim, z.number()), number],
  [
    'preprocess to null',
    z.preprocess((value) => (value === '' ? null : Number(value)), z.number().nullable()),
    fc.option(small),
    { type: 'range' },
  ],
  ['preprocessed text', z.preprocess((value) => value, z.string().nullable()), fc.option(text)],
  ['preprocessed items', z.array(z.preprocess(Number, z.literal([1, 2]))), fc.shuffledSubarray([1, 2])],
];

const ASYNC_KINDS = [
  ['async check', z.string().refine(async () => true), text],
  ['codec with an async check', cents.refine(async () => true), small],
  ['async decode', z.codec(z.int(), z.int(), { decode: async (n) => n + 1, encode: (n) => n - 1 }), small],
  ['async lower-casing', z.string().transform(async (text) => text.toLowerCase()), lowerCase],
  ['async preprocess', z.preprocess(async (value) => trim(value), z.int()), small],
];

const PRESENCES = {
  required: (schema) => [schema],
  optional: (schema) => [schema.optional(), undefined],
  nullable: (schema) => [schema.nullable(), null],
  nullish: (schema) => [schema.nullish(), null, undefined],
  default: (schema, fallback) => [schema.default(fallback)],
  'nullable with a default': (schema, fallback) => [schema.nullable().default(fallback), null],
  'null by default': (schema) => [schema.nullable().default(null), null],
};

const fieldFrom = (kinds) =>
  fc.constantFrom(...kinds).chain(([kind, base, values, ...changes]) =>
    fc.tuple(fc.constantFrom(...Object.keys(PRESENCES)), values).chain(([presence, fallback]) => {
      const [schema, ...absent] = PRESENCES[presence](base, fallback);
      const value = absent.length > 0 ? fc.oneof(values, fc.constantFrom(...absent)) : values;
      return fc.tuple(value, fc.constantFrom({}, ...changes), fc.nat(5)).map(([value, change, chance]) => ({
        schema,
        value,
        change: { ...change, attributes: { ...change.attributes, disabled: chance === 5 } },
        [fc.toStringMethod]: () => fc.stringify({ kind, presence, fallback, change, value, isDisabled: chance === 5 }),
      }));
    }),
  );

const lengths = { minLength: 1, maxLength: 12, size: 'max' };
export const randomFields = fc.array(fieldFrom(KINDS), lengths);
export const randomAsyncFields = fc.array(fieldFrom([...KINDS, ...ASYNC_KINDS, ...ASYNC_KINDS]), lengths);

export function formOf(fields) {
  const pick = (key) => Object.fromEntries(fields.map((field, index) => [`f${index}`, field[key]]));
  const stored = Object.fromEntries(Object.entries(pick('value')).filter(([, value]) => value !== undefined));
  return { schema: z.object(pick('schema')), changes: pick('change'), stored };
}
