import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { line, validate } from 'plugboard';

test('a line that is too long does not hide the faults between other fields', () => {
  const schema = z
    .object({ name: line('Name', { max: 3 }), password: z.string(), again: z.string() })
    .refine(({ password, again }) => password === again, { path: ['again'], error: 'Must match' });

  expect(() => validate(schema, { name: 'long', password: '1', again: '2' })).toThrow(
    expect.objectContaining({ errors: { name: 'Name must be 3 characters or fewer', again: 'Must match' } }),
  );
});

const refusal = (errors) => expect.objectContaining({ errors });

test('a line that is too short says how long it must be', () => {
  const schema = z.object({ password: line('Password', { min: 8, max: 64 }) });

  expect(() => validate(schema, { password: 'abc' })).toThrow(
    refusal({ password: 'Password must be at least 8 characters' }),
  );
});

test.each([
  ['Username', 'Enter a username'],
  ['URL', 'Enter a URL'],
  ['Email address', 'Enter an email address'],
  ['Hour', 'Enter an hour'],
  ['Euro amount', 'Enter a euro amount'],
  ['Unusual word', 'Enter an unusual word'],
  ['SMS number', 'Enter the SMS number'],
  ['GitHub name', 'Enter a GitHub name'],
  ['Notes', 'Enter the notes'],
  ['Your name', 'Enter your name'],
  ['Where do you live?', 'Fill in “Where do you live?”'],
])('an empty %s gets “%s”', (label, text) => {
  expect(() => validate(z.object({ text: line(label, { min: 1, max: 9 }) }), { text: '' })).toThrow(refusal({ text }));
});

test('a fault inside a field is also given under its full path', () => {
  const schema = z.object({
    address: z.object({ city: z.string('No city') }),
    lines: z.array(z.object({ quantity: z.int().min(1, 'Too few') })),
  });
  const input = { address: {}, lines: [0, 1, 0].map((quantity) => ({ quantity })) };

  expect(() => validate(schema, input)).toThrow(
    refusal({
      address: 'No city',
      'address.city': 'No city',
      lines: 'Too few',
      'lines[0].quantity': 'Too few',
      'lines[2].quantity': 'Too few',
    }),
  );
});

test('a long list of wrong items gives 100 messages', () => {
  const paths = Array.from({ length: 99 }, (_, index) => `items[${index}]`);
  const errors = Object.fromEntries(['items', ...paths].map((path) => [path, 'No']));

  expect(() => validate(z.object({ items: z.array(z.string('No')) }), { items: Array(500).fill(0) })).toThrow(
    refusal(errors),
  );
});

test('the message of an error that belongs to no field has no name before it', () => {
  const schema = z.object({}).refine(() => false, 'Fill in one field');

  expect(() => validate(schema, {})).toThrow(/^Fill in one field$/);
});

test.each([
  [100, 'a\u0301'.repeat(500), 'Name must be 100 characters or fewer'],
  [100, '\u0301\u0323'.repeat(16_000), 'Name must be 100 characters or fewer'],
  [50_000, '\u0301\u0323'.repeat(16_000), 'Name must not contain control characters or broken Unicode'],
])('case %#: a line that would be slow to normalize is refused first', (max, name, message) => {
  using normalize = vi.spyOn(String.prototype, 'normalize');

  expect(() => validate(z.object({ name: line('Name', { max }) }), { name })).toThrow(refusal({ name: message }));
  expect(normalize).not.toHaveBeenCalled();
});

test('the length of a line is that after normalizing', () => {
  const name = 'ᾂ'.repeat(10);

  expect(validate(z.object({ name: line('Name', { max: 10 }) }), { name: name.normalize('NFD') })).toEqual({ name });
});
