import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fieldsOf } from 'plugboard';
import { errorsOf, generator } from './helpers.js';
import { formOf, randomFields } from './random-forms.js';

const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom(
    '',
    ' ',
    'on',
    '0',
    '1e999',
    'NaN',
    '0x10',
    '2026-02-30',
    '0000-01-01T00:00',
    '24:00',
    '\0',
    '\ud800',
  ),
  fc.constantFrom('9999-12-31T23:59:59-23:59', '"><script>', '2026-01-01T10:00Z'),
);
const carried = fc.record({
  shown: fc.array(text, { maxLength: 1 }),
  stored: fc.oneof(text, fc.array(text), fc.jsonValue()),
});
const value = fc.oneof(text, fc.array(text), fc.jsonValue(), carried.map(JSON.stringify));
const names = ['f0', 'f1', 'f2', 'f0:stored', 'f1:stored', '__proto__', 'constructor', 'toString', ''];

test('any post is accepted or refused in plain words, and can be shown again', () => {
  const property = fc.property(randomFields, fc.dictionary(fc.constantFrom(...names), value), (random, posted) => {
    const { schema, changes } = formOf(random.slice(0, 3));
    const errors = errorsOf(schema, posted);

    expect(Object.values(errors ?? {}).join()).not.toMatch(/Invalid|expected|Too (big|small)|undefined|NaN/);
    const form = generator().setValues(posted).setErrors(errors).createForm(fieldsOf(schema, changes));
    expect(form.getFormCode().match(/<script[^>]*>/g)).toEqual([expect.stringContaining('data-form-guard')]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
