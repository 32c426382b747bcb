// Helpers for the operation that a route may carry.
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';

const problemSchema = z.object({
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  errors: z.record(z.string(), z.string()).optional(),
  requestId: z.string().optional(),
});

function jsonSchema(schema: z.ZodType, io: 'input' | 'output' = 'output'): z.core.JSONSchema.BaseSchema {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, { io, unrepresentable: describeOrRefuse });
  return rest;
}

/** For a part of a schema that JSON has no type for. A `Date` is sent as ISO 8601 text. */
const describeOrRefuse: z.core.UnrepresentableHandler = ({ zodSchema, path, message }) => {
  if (zodSchema instanceof z.core.$ZodDate) return { type: 'string', format: 'date-time' };
  const field = path.filter((_, index) => path[index - 1] === 'properties').join('.');
  throw new Error(
    `OpenAPI cannot describe ${field ? `the field "${field}"` : 'this schema'}: ${message}. Give it a schema of what ` +
      'the JSON holds, such as z.string(). After a transform, add that with .pipe().',
  );
};

export function json(description: string, schema: z.ZodType, io?: 'input'): object {
  return { description, content: { 'application/json': { schema: jsonSchema(schema, io) } } };
}

/** Error responses by status. */
export function problems(descriptions: Record<number, string>): object {
  const content = { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } };
  return Object.fromEntries(
    Object.entries(descriptions).map(([status, description]) => [status, { description, content }]),
  );
}

/** A parameter is described by its output, such as a number. If JSON has no such type, the text that is sent counts. */
export function queryParameters(schema: z.ZodObject): object[] {
  return Object.entries(schema.shape).map(([name, field]) => {
    const { properties, $defs } = jsonSchema(z.object({ [name]: field }), outputIsJson(field) ? 'output' : 'input');
    return { name, in: 'query', schema: { ...(properties?.[name] as object), $defs } };
  });
}

function outputIsJson(schema: z.ZodType): boolean {
  try {
    z.toJSONSchema(schema);
    return true;
  } catch {
    return false;
  }
}

/** What any route can answer, from the guard or from a fault. */
export const commonProblems = problems({
  400: 'Malformed syntax or a bad query parameter',
  401: 'The password is missing or wrong',
  403: 'An unknown Host, or a write from another site',
  413: 'The body is too large',
  429: 'Too many wrong passwords',
  500: 'An unexpected error',
  503: 'The database is unavailable',
});

const securitySchemes = { basic: { type: 'http', scheme: 'basic' }, bearer: { type: 'http', scheme: 'bearer' } };

/** zod keeps a schema that is named with `.meta({ id })` beside each use. OpenAPI wants them all in one place. */
export function withComponents(document: object): object {
  const schemas = new Map<string, unknown>([['Problem', jsonSchema(problemSchema)]]);
  const rest = JSON.parse(JSON.stringify(document), (key, value: { $defs?: object } | null) =>
    value?.$defs && key !== 'properties' ? moveDefinitions(value, schemas) : value,
  ) as object;
  return { ...rest, components: { schemas: Object.fromEntries(schemas), securitySchemes } };
}

/** Where a name is taken by another schema, the names get a suffix: zod calls any recursive one `__schema0`. */
function moveDefinitions(schema: object, schemas: Map<string, unknown>, suffix = ''): object {
  const text = JSON.stringify(schema).replaceAll(/"#\/\$defs\/([^"/]+)/g, `"#/components/schemas/$1${suffix}`);
  const { $defs, ...rest } = JSON.parse(text) as { $defs: object };
  const named = Object.entries($defs).map(([name, definition]): [string, unknown] => [name + suffix, definition]);
  const clashes = named.some(([name, definition]) => !isDeepStrictEqual(schemas.get(name) ?? definition, definition));
  if (clashes) return moveDefinitions(schema, schemas, `${suffix}_`);
  for (const [name, definition] of named) schemas.set(name, definition);
  return rest;
}
