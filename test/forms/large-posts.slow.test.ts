import { expect, test } from 'vitest';
import { z } from 'zod';
import { fieldsOf, parseForm, parseFormAsync } from 'plugboard';
import { errorsOf, generator } from './helpers.js';

const many = (count) => Array.from({ length: count }, (_, index) => String(index + 10));
const pageFor = (schema, posted, changes?, errors = errorsOf(schema, posted)) =>
  generator().setValues(posted).setErrors(errors).createForm(fieldsOf(schema, changes)).render();

test.each(['checkboxes', 'select'])('many unknown values in %s give a small page that keeps the known ones', (type) => {
  const schema = z.object({ extras: z.array(z.enum(['cot', 'parking'])) });
  const page = pageFor(schema, { extras: [...many(100_000), 'cot'] }, { extras: { type } });

  expect(page.length).toBeLessThan(20_000);
  expect(page).toMatch(/value="cot" (checked|selected)/);
  expect(page).toContain('Extras must be chosen from the options');
});

test('the page says so if it leaves out values that the schema accepts, and shows all that are stored', () => {
  const [schema, changes] = [z.object({ ids: z.array(z.int()) }), { ids: { options: [1] } }];

  expect(pageFor(schema, { ids: many(150) }, changes, { '': 'Try again' })).toContain('50 of the chosen options');
  expect(pageFor(schema, { ids: many(150).map(Number) }, changes, {}).match(/ checked/g)).toHaveLength(150);
});

test('many unknown fields give 100 messages', () => {
  const posted = Object.fromEntries(many(50_000).map((name) => [name, '']));

  expect(Object.keys(errorsOf(z.object({}), posted))).toHaveLength(100);
});

test.each([parseForm, parseFormAsync])('case %#: very many wrong items do not overflow the stack', async (parse) => {
  const schema = z.object({ ids: z.array(z.int().max(5)) });

  await expect(async () => parse(schema, { ids: many(200_000) })).rejects.toThrow('ids: Ids must be 5 or less');
});

test('a URL may be long, but not its host, which would be slow to parse', () => {
  const [schema, long] = [z.object({ site: z.url() }), 'ä'.repeat(5000)];

  expect(errorsOf(schema, { site: `https://example.com/${long}` })).toBeUndefined();
  expect(errorsOf(schema, { site: `https://${long}` })).toEqual({
    site: 'Site must be a web address like https://example.com',
  });
});
