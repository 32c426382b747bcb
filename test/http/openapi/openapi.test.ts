import { createConfig, lintFromString } from '@redocly/openapi-core';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { Route, route } from 'plugboard';
import { json, queryParameters } from '../../../src/http/openapi/openapi.js';
import { createDefaultApp } from '../../support/default-app.js';

class NoteController {
  show() {}
}

const note = z.object({ author: z.object({ name: z.string() }).meta({ id: 'Author' }) }).meta({ id: 'Note' });
const operation = { summary: 'Get a note', responses: { 200: json('The note', note) } };
const paths = ['/api/notes/:id', '/api/notes/by/id', '/api/files/*path', '/api/drafts{/:name}'];

function rebind(container) {
  container.bind(NoteController).toSelf();
  for (const path of paths)
    container.bind(Route).toConstantValue(route('GET', path, NoteController, 'show', operation));
}

async function description(options) {
  await using app = await createDefaultApp(options);
  return await (await app.fetch('/openapi.json')).json();
}

async function lint(document) {
  const config = await createConfig({ extends: ['recommended'] });
  return (await lintFromString({ source: JSON.stringify(document), config })).map(({ ruleId }) => ruleId);
}

test("it passes Redocly's default lint with no warning, also with routes that give only a summary and a response", async () => {
  const document = await description({ rebind });

  expect(await lint(document)).toEqual([]);
  expect(await lint({ ...document, servers: undefined })).toEqual(['no-empty-servers']);
});

test('an operation is named after its path, and a schema with an id is a component', async () => {
  const { paths, components } = await description({ rebind });

  expect(paths['/api/notes/{id}'].get).toMatchObject({
    operationId: 'getApiNotesById',
    responses: { 200: { content: { 'application/json': { schema: { $ref: '#/components/schemas/Note' } } } } },
  });
  expect(components.schemas.Note.properties.author).toEqual({ $ref: '#/components/schemas/Author' });
});

test('different schemas of one name each keep their own content, and a path without parameters lists none', async () => {
  const tree = (field) => {
    const node = z.object({ [field]: z.string(), children: z.lazy(() => z.array(node)) });
    return z.object({ root: node });
  };
  const riddle = z.object({ root: z.object({ riddle: z.string() }).meta({ id: 'Problem' }) });
  const given = { folder: tree('folder'), comment: tree('comment'), riddle };
  const { paths, components } = await description({
    rebind(container) {
      container.bind(NoteController).toSelf();
      for (const [name, schema] of Object.entries(given)) {
        const operation = { summary: name, responses: { 200: json(name, schema) } };
        container.bind(Route).toConstantValue(route('GET', `/api/${name}`, NoteController, 'show', operation));
      }
    },
  });

  for (const name of Object.keys(given)) {
    expect(Object.keys(paths[`/api/${name}`])).toEqual(['get']);
    const { $ref } = paths[`/api/${name}`].get.responses[200].content['application/json'].schema.properties.root;
    const { properties } = components.schemas[$ref.split('/').at(-1)];
    expect(properties).toHaveProperty(name);
    expect(properties.children?.items.$ref).toBe(name === 'riddle' ? undefined : $ref);
  }
  expect(components.schemas.Problem.properties).toHaveProperty('detail');
});

test('a named schema in a query parameter or deep in a response is a component too', async () => {
  const status = z.enum(['open', 'done']).meta({ id: 'Status' });
  const { $schema: _, ...items } = z.toJSONSchema(note);
  const list = { description: 'The notes', content: { 'application/json': { schema: { type: 'array', items } } } };
  const operation = { summary: 'List', parameters: queryParameters(z.object({ status })), responses: { 200: list } };
  const document = await description({
    rebind(container) {
      container.bind(NoteController).toSelf();
      container.bind(Route).toConstantValue(route('GET', '/api/notes', NoteController, 'show', operation));
    },
  });

  expect(Object.keys(document.components.schemas)).toEqual(expect.arrayContaining(['Status', 'Author']));
  expect(await lint(document)).toEqual([]);
});

test('the server is PUBLIC_URL, or else wherever the description came from', async () => {
  const PUBLIC_URL = 'https://www.example.com';

  expect((await description({ settings: { PUBLIC_URL } })).servers).toEqual([{ url: PUBLIC_URL }]);
  expect((await description({})).servers).toEqual([{ url: '/' }]);
});

const schemaOf = (field, io?) => json('A booking', z.object({ field }), io).content['application/json'].schema;
const DATE_TIME = { type: 'string', format: 'date-time' };
const codec = (text) => z.codec(text, z.date(), { decode: (iso) => new Date(iso), encode: (at) => at.toISOString() });

test.each([
  ['z.date()', z.date(), DATE_TIME],
  ['z.coerce.date()', z.coerce.date().min(0), DATE_TIME],
  ['a codec', codec(z.iso.datetime()), DATE_TIME],
  ['a list', z.array(z.date().describe('A start')), { items: { ...DATE_TIME, description: 'A start' } }],
  ['a nullable one', z.date().nullable(), { anyOf: [DATE_TIME, { type: 'null' }] }],
])('a date is a date-time, in a request and in a response: %s', (_, field, expected) => {
  expect(schemaOf(field).properties.field).toMatchObject(expected);
  expect(schemaOf(field, 'input').properties.field).toMatchObject(expected);
});

test('a query parameter that becomes a date or is transformed is described as it is sent', () => {
  const query = z.object({
    from: z.coerce.date(),
    day: codec(z.iso.date()),
    tags: z.string().transform((text) => text.split(',')),
    page: z.string().pipe(z.coerce.number()),
  });

  expect(queryParameters(query).map(({ schema }) => schema)).toMatchObject([
    DATE_TIME,
    { type: 'string', format: 'date' },
    { type: 'string' },
    { type: 'number' },
  ]);
});

test('what JSON cannot hold is refused with the path of its field, and a transform can be given a type', () => {
  const transform = z.number().transform(String);

  for (const price of [z.bigint(), z.instanceof(URL), z.set(z.date()), transform])
    expect(() => schemaOf(z.array(z.object({ price }).nullable()))).toThrow('"field.price"');
  expect(schemaOf(transform.pipe(z.string())).properties.field).toEqual({ type: 'string' });
});
