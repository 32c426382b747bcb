import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { line, parseForm } from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';
import { form } from '../support/requests.js';
import { bookings } from './bookings.js';
import { errorsOf } from './helpers.js';

const postOf = (value) => (value === undefined ? {} : { size: value });
const list = z.array(z.literal([1, 2]));

test.each([
  [z.number(), '0', 0],
  [z.number().optional(), '', undefined],
  [z.coerce.number().nullable(), ' ', null],
  [z.number().default(3), '', 3],
  [z.boolean(), 'on', true],
  [z.boolean().default(true), undefined, false],
  [z.boolean().optional(), '', undefined],
  [list, '2', [2]],
  [list.default([1]), undefined, []],
  [z.string(), '', ''],
  [z.string().max(3), 'a\r\nb', 'a\nb'],
  [z.string().transform((text) => text.length), 'abc', 3],
  [z.date(), '2026-03-01', new Date('2026-03-01T00:00:00Z')],
  [z.iso.datetime(), '2026-03-01T10:00', '2026-03-01T10:00:00.000Z'],
  [z.iso.time({ precision: 0 }), '10:00', '10:00:00'],
])('case %#: a post gives its typed value', (size, posted, value) => {
  expect(parseForm(z.object({ size }), postOf(posted)).size).toEqual(value);
});

test.each([
  [z.number(), '', 'Enter a number for “Size”'],
  [z.coerce.number(), '', 'Enter a number for “Size”'],
  [z.string().pipe(z.coerce.number()), ' ', 'Enter a size'],
  [z.coerce.date(), '', 'Enter a date and time for “Size”'],
  [z.string().pipe(z.coerce.number()), 'x', 'Size must be a number'],
  [line('Size', { max: 9 }).regex(/^[SML]$/), 'x', 'Size must be in the right format'],
  [line('Size', { max: 9 }).min(2), 'x', 'Size must be at least 2 characters'],
  [line('Size', { max: 9 }).refine(() => false), 'x', 'Size is not accepted. Check it and try again'],
  [z.number(), '0x10', 'Size must be a number'],
  [z.number(), ['1', '2'], 'Size must be a number'],
  [z.int(), '1.5', 'Size must be a whole number'],
  [z.number().positive(), '0', 'Size must be more than 0'],
  [z.number().min(1, 'My own words'), '0', 'My own words'],
  [z.string().min(1), '', 'Enter a size'],
  [z.string().max(2), 'abc', 'Size must be 2 characters or fewer'],
  [z.string(), 'a\0', 'Size must not contain control characters or broken Unicode'],
  [z.string(), { nested: 'a' }, 'Size must be text, given once'],
  [z.url(), 'example', 'Size must be a web address like https://example.com'],
  [z.iso.date(), '2026-02-30', 'Size must be a real date'],
  [z.date(), '2026-02-30T10:00', 'Size must be a real date and time'],
  [z.boolean(), 'perhaps', 'Size must be yes or no'],
  [z.literal(true), undefined, 'Select “Size” to continue'],
  [z.boolean().refine(Boolean), undefined, 'Select “Size” to continue'],
  [list.max(1), ['1', '2'], 'Choose at most 1 option for “Size”'],
  [line('Size', { min: 1, max: 5 }), ' ', 'Enter a size'],
])('case %#: a wrong post gets its message', (size, posted, message) => {
  expect(errorsOf(z.object({ size }), postOf(posted))).toEqual({ size: message });
});

test('a stored value that the client forged must pass the schema like any other', () => {
  const posted = { size: '1', 'size:stored': JSON.stringify({ shown: ['1'], stored: '99' }) };

  expect(parseForm(z.object({ size: z.int().max(5) }), posted)).toEqual({ size: 1 });
});

test('a post that no browser would send is 422, and the form shows every fault', async () => {
  await using app = await createDefaultApp({ rebind: bookings({}) });
  const response = await app.fetch('/booking', form('nights=many&room=a&room=b&admin=1&note:stored={&__proto__=1'));
  const page = await response.text();

  expect(response.status).toBe(422);
  expect(page).toContain('<input type="text" value="many"');
  expect(page).toContain('<a href="#nights">Nights must be a number</a>');
  expect(page).toContain('<li>Remove the unknown field &quot;admin&quot;</li>');
});

test.each([z.string(), z.number(), z.iso.date(), z.enum(['a']), z.boolean()])(
  'case %#: a nullish key is absent if it was not in the form, and null if its field was empty',
  (type) => {
    const schema = z.object({ size: type.nullish() });

    expect([parseForm(schema, {}), parseForm(schema, { size: '' })]).toStrictEqual([{}, { size: null }]);
  },
);

test.each([
  [z.locales.de(), 'Zu groß: erwartet, dass number <=5 ist', expect.stringMatching(/^Ungültige Eingabe/)],
  [{ customError: ({ code }) => (code === 'too_big' ? 'Less!' : undefined) }, 'Less!', 'Enter a number for “Empty”'],
  [z.locales.en(), 'Big must be 5 or less', 'Enter a number for “Empty”'],
])('case %#: the messages of z.config are kept', (config, big, empty) => {
  const before = { customError: undefined, ...z.config() };
  onTestFinished(() => void z.config(before));
  z.config(config);
  const schema = z.object({ big: z.int().max(5), empty: z.int(), own: z.int('My own words') });

  expect(errorsOf(schema, { big: '6', empty: '', own: '' })).toEqual({ big, empty, own: 'My own words' });
});
