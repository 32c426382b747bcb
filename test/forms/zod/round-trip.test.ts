import { expect, test } from 'vitest';
import { z } from 'zod';
import { fieldsOf, parseForm, parseFormAsync } from 'plugboard';
import { errorsOf, generator } from '../helpers.js';

const toCents = (euros) => Math.round(euros * 100);
const cents = z.codec(z.number(), z.int().max(5000), { decode: toCents, encode: (sum) => sum / 100 });
const lower = (text) => text.toLowerCase();

const formFor = (price, values?, errors?, change?) =>
  generator()
    .setValues(values)
    .setErrors(errors)
    .createForm(fieldsOf(z.object({ price }), { price: change }))
    .render();

/** The name and value of each input. round-trip.slow.test.ts asks a real browser. */
const inputsIn = (code) =>
  Object.fromEntries(
    code
      .match(/<input[^>]*>/g)
      .map((input) => ['name', 'value'].map((key) => input.match(` ${key}="(.*?)"`)?.[1].replaceAll('&quot;', '"'))),
  );

test.each([
  [cents, { price: 1999 }, '19.99', 1999],
  [cents, { price: '1999' }, '19.99', 1999],
  [cents.default(500), undefined, '5', 500],
  [cents.prefault(5), undefined, '5', 500],
  [cents.nullable(), { price: null }, '', null],
  [z.number().transform(toCents).default(500), undefined, '', 500],
  [z.number().transform(toCents).prefault(5), undefined, '5', 500],
  [z.string().transform(lower), { price: 'free' }, 'free', 'free'],
  [z.string().trim().optional(), { price: ' ' }, ' ', ''],
  [z.string().transform((text) => text || null), { price: '' }, '', null],
  [z.preprocess((text) => text || null, z.string().nullable()), { price: '' }, '', null],
  [z.string().transform(lower), { price: 'FREE' }, 'FREE', 'free'],
  [z.string().transform((text) => text.split(',')), { price: ['a', 'b'] }, 'a,b', ['a', 'b']],
])('case %#: the form shows the input of the schema, and saves its output', (price, stored, shown, saved) => {
  const posted = inputsIn(formFor(price, stored));

  expect(posted.price).toBe(shown);
  expect(parseForm(z.object({ price }), posted)).toEqual({ price: saved });
});

test('what was posted is not encoded again, with or without errors', () => {
  const posted = { ...inputsIn(formFor(cents)), price: '20' };

  expect(inputsIn(formFor(cents, posted)).price).toBe('20');
  expect(inputsIn(formFor(cents, { price: '20' }, { '': 'Try again' })).price).toBe('20');
  expect(inputsIn(formFor(cents, { price: 2000 }, { '': 'Try again' })).price).toBe('20');
});

test('a stored value is kept in a form that shows an error too', () => {
  const errors = { '': 'Someone else has changed it' };
  const price = z.string().nullable().default('free');
  const posted = inputsIn(formFor(price, { price: null }, errors, { attributes: { disabled: true } }));

  expect(JSON.parse(posted['price:stored'])).toEqual({ shown: [], stored: null });

  const oneWay = z.number().transform(toCents);
  const untouched = inputsIn(formFor(oneWay, { price: 1999 }, errors));
  expect(errorsOf(z.object({ price: oneWay }), untouched).price).toContain('Use z.codec');
  expect(parseForm(z.object({ price: oneWay }), { ...untouched, price: '5' })).toEqual({ price: 500 });
});

test('a stored value that is no longer valid is shown encoded, and gets a message', () => {
  const posted = inputsIn(formFor(cents, { price: 9900 }));

  expect(posted.price).toBe('99');
  expect(errorsOf(z.object({ price: cents }), posted)).toHaveProperty('price');
});

test('a disabled field whose stored value is no longer valid gets a message, and is not erased', () => {
  const price = z.int().max(5).nullable();
  const { 'price:stored': hidden } = inputsIn(formFor(price, { price: 9 }, {}, { attributes: { disabled: true } }));

  expect(errorsOf(z.object({ price }), { 'price:stored': hidden })).toEqual({ price: 'Price must be 5 or less' });
});

test.each([
  ['a one-way transform', z.number().transform(toCents), 1999],
  ['one behind a check', z.number().max(100).transform(toCents).nullable(), 1999],
  ['one to another type', z.string().transform((text) => text.length), 3],
  ['one to an object', z.string().transform((text) => JSON.parse(text)), { net: 1 }],
  ['one of a box', z.boolean().transform((isOn) => (isOn ? 'Y' : 'N')), 'Y'],
  ['one of an option', z.enum(['low', 'high']).transform((text) => text.length), 3],
  ['an overwrite', z.string().overwrite((text) => text.replaceAll('&', '&amp;')), '&amp;'],
  ['a preprocess', z.preprocess(toCents, z.int()), 1999],
  [
    'a codec that loses something',
    z.codec(z.int(), z.int(), { decode: toCents, encode: (n) => Math.floor(n / 100) }),
    1999,
  ],
  [
    'an asynchronous encode',
    z.codec(z.int(), z.int(), { decode: toCents, encode: () => Promise.reject(new Error()) }),
    100,
  ],
])('%s is refused with the cure if it would change a stored value', (_, price, stored) => {
  expect(() => formFor(price, { price: stored })).toThrow(/stored value of "price".* Use z\.codec/);
  expect(formFor(price)).toContain('name="price"');
});

test('an asynchronous transform that would change an untouched value is refused when the form is saved', async () => {
  const price = z.number().transform(async (euros) => toCents(euros));
  const posted = inputsIn(formFor(price, { price: 1999 }));

  await expect(parseFormAsync(z.object({ price }), posted)).rejects.toThrow('Use z.codec');
  expect(await parseFormAsync(z.object({ price }), { ...posted, price: '5' })).toEqual({ price: 500 });
});

test.each([undefined, {}, { other: 1 }])(
  'a disabled box that is checked by default gives true, with the values %j',
  (values) => {
    const price = z.boolean().default(true);
    const { 'price:stored': hidden } = inputsIn(formFor(price, values, {}, { attributes: { disabled: true } }));

    expect(parseForm(z.object({ price }), { 'price:stored': hidden })).toEqual({ price: true });
  },
);

test.each([z.boolean().optional(), z.boolean().nullish()])(
  'case %#: to uncheck an optional box gives false',
  (price) => {
    const { 'price:stored': hidden } = inputsIn(formFor(price, { price: true }, {}, { type: 'checkbox' }));

    expect(parseForm(z.object({ price }), { 'price:stored': hidden })).toEqual({ price: false });
  },
);
