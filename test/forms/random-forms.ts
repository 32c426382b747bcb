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

const field = fc.constantFrom(...KINDS).chain(([kind, base, values, ...changes]) =>
  fc.tuple(fc.constantFrom(...Object.keys(PRESENCES)), values).chain(([presence, fallback]) => {
    const [schema, ...absent] = PRESENCES[presence](base, fallback);
    const value = absent.length > 0 ? fc.oneof(values, fc.constantFrom(...absent)) : values;
    return fc.tuple(value, fc.constantFrom({}, ...changes)).map(([value, change]) => ({
      schema,
      value,
      change,
      [fc.toStringMethod]: () => fc.stringify({ kind, presence, fallback, change, value }),
    }));
  }),
);

export const randomFields = fc.array(field, { minLength: 1, maxLength: 12, size: 'max' });

export function formOf(fields) {
  const pick = (key) => Object.fromEntries(fields.map((field, index) => [`f${index}`, field[key]]));
  const stored = Object.fromEntries(Object.entries(pick('value')).filter(([, value]) => value !== undefined));
  return { schema: z.object(pick('schema')), changes: pick('change'), stored };
}
