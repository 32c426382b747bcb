import { expect, test } from 'vitest';
import { z } from 'zod';
import { parseForm } from 'plugboard';
import { errorsOf } from '../helpers.js';

const isOn = z.preprocess((value) => value === 'on', z.boolean());
const emptyToNull = z.preprocess((value) => (value === '' ? null : Number(value)), z.number().nullable());
const number = z.preprocess(Number, z.number());
const withComma = z.preprocess((text) => text.replace(',', '.'), z.number());
const postOf = (value) => (value === undefined ? {} : { size: value });

test.each([
  [isOn, 'on', true],
  [isOn, undefined, false],
  [isOn.default(true), undefined, false],
  [emptyToNull, '', null],
  [emptyToNull, '0', 0],
  [emptyToNull.optional(), '', null],
  [emptyToNull.optional(), undefined, undefined],
  [number.nullable(), '', null],
  [number.optional(), '', undefined],
  [number.default(3), '', 3],
  [z.preprocess(Number, z.number().nullable()), '', null],
  [z.preprocess((value) => (value === '' ? 0 : value), z.number()), '', 0],
  [z.preprocess((value) => Number(value || 0), z.number()), '', 0],
  [z.preprocess((value) => value || undefined, z.string().optional()), '', undefined],
  [withComma, '1,5', 1.5],
  [z.preprocess((text) => text.trim(), withComma), ' 1,5', 1.5],
  [z.preprocess((list) => list.toSorted(), z.array(z.literal([1, 2]))), ['2', '1'], [1, 2]],
  [z.preprocess((text) => `${String(text)} UTC`, z.coerce.date()), '1 May 2026', new Date('2026-05-01')],
])('case %#: a preprocess gets the posted text', (size, posted, value) => {
  expect(parseForm(z.object({ size }), postOf(posted))).toStrictEqual(postOf(value));
});

test.each([
  [number, '', 'Enter a number for “Size”'],
  [withComma, 'many', 'Size must be a number'],
  [z.preprocess(String, z.string()), 'a\0', 'Size must not contain control characters or broken Unicode'],
  [z.preprocess(String, z.string()), ['a', 'b'], 'Size must be text, given once'],
])('case %#: a wrong post gets its message', (size, posted, message) => {
  expect(errorsOf(z.object({ size }), postOf(posted))).toEqual({ size: message });
});

test('a hidden field that the client forged does not get past the function', () => {
  const schema = z.object({ size: z.preprocess((text) => text.replace(/\W/g, ''), z.string()) });

  expect(parseForm(schema, { size: 'a', 'size:stored': '{"shown":["a"],"stored":"<b>"}' })).toEqual({ size: 'b' });
});
