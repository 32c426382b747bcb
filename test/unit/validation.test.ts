import { expect, test } from 'vitest';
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
