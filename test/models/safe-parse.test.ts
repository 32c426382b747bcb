// Vitest fails the run at an unhandled rejection, which would end a server.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterEach, expect, test } from 'vitest';
import { z } from 'zod';
import { parseForm, parseFormAsync, validate } from 'plugboard';

const fail = () => Promise.reject(new Error('The database is down'));
const failLater = () => nextTurn().then(fail);

afterEach(() => nextTurn().then(() => nextTurn()));

const FAILING = [
  z.string().refine(fail),
  z.string().superRefine(fail).optional(),
  z.string().refine(failLater).refine(fail),
  z.string().refine(fail).catch('fallback'),
  z.string().transform(fail),
  z.preprocess(fail, z.string()),
  z.codec(z.string(), z.string(), { decode: fail, encode: String }),
  z.array(z.enum(['a']).refine(fail)),
];

test.each(FAILING)('case %#: parseForm names the asynchronous field, and parseFormAsync', (name) => {
  expect(() => parseForm(z.object({ name }), { name: 'a' })).toThrow(/^"name" has an async.*parseFormAsync/);
});

test.each(FAILING)('case %#: parseFormAsync rejects with the error of the check', async (name) => {
  await expect(parseFormAsync(z.object({ name }), { name: 'a' })).rejects.toThrow('The database is down');
});

test('a check of the whole object, or deep inside it, is found too', () => {
  const nested = z.object({ lines: z.array(z.object({ product: z.string().refine(fail) })) });

  expect(() => parseForm(z.object({}).refine(fail), {})).toThrow(/^The schema has an async/);
  expect(() => validate(nested, { lines: [{ product: 'a' }] })).toThrow(/^"product" has an async/);
});

test('parseFormAsync runs a check once, and gives the values or the messages', async () => {
  const seen = [];
  const name = z.string().refine(async (text) => (seen.push(text), text !== 'root'), 'That name is taken');
  const schema = z.object({ name, age: z.int() });

  expect(await parseFormAsync(schema, { name: 'ida', age: '7' })).toEqual({ name: 'ida', age: 7 });
  await expect(parseFormAsync(schema, { name: 'root', age: '' })).rejects.toMatchObject({
    errors: { name: 'That name is taken', age: 'Enter a number for “Age”' },
  });
  expect(seen).toEqual(['ida', 'root']);
});

test('a schema may contain itself, and a default may be a function', () => {
  let count = 0;
  const Tree = z.object({
    id: z.int().default(() => ++count),
    get children() {
      return z.array(Tree).optional();
    },
  });
  const { id, children } = validate(Tree, { children: [{}] });

  expect(children).toEqual([{ id: id + 1 }]);
});

test("an error map can read the metadata of the field's schema", () => {
  const schema = z.object({ age: z.int().min(1).meta({ title: 'Your age' }) });

  expect(() => validate(schema, { age: 0 }, { error: (issue) => issue.schema.meta().title })).toThrow('age: Your age');
});
