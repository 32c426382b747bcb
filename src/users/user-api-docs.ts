import { z } from 'zod';
import { json, problems, queryParameters } from '../http/openapi.js';
import type { Operation } from '../http/route.js';
import { userFieldsSchema, userListSchema, userQuerySchema, userSchema } from './user-schema.js';

const ignored = z.unknown().optional().describe('Ignored');
const requestBody = {
  required: true,
  ...json('The fields', userFieldsSchema.extend({ id: ignored, version: ignored }), 'input'),
};
const id = { name: 'id', in: 'path', required: true, schema: { type: 'integer', minimum: 1 } };
const header = (name: string): object => ({
  name,
  in: 'header',
  description: 'An ETag of this user',
  schema: { type: 'string' },
});

const user = { ...json('The user', userSchema), headers: { ETag: { schema: { type: 'string' } } } };
const missing = problems({ 404: 'There is no such user' });
const outdated = problems({ 412: 'If-Match is outdated' });
const refused = problems({
  409: 'The email is taken',
  415: 'The body is not JSON in UTF-8',
  422: 'A field is at fault',
});

export const docs = {
  list: {
    summary: 'List or search users, by ascending id',
    parameters: queryParameters(userQuerySchema),
    responses: { 200: json('One page. Pass `next` as `after` for the following one.', userListSchema) },
  },
  show: {
    summary: 'Get a user',
    parameters: [id, header('If-None-Match')],
    responses: { 200: user, 304: { description: 'Unchanged' }, ...missing },
  },
  create: { summary: 'Add a user', requestBody, responses: { 201: user, ...refused } },
  update: {
    summary: 'Replace a user',
    parameters: [id, header('If-Match')],
    requestBody,
    responses: { 200: user, ...missing, ...outdated, ...refused },
  },
  delete: {
    summary: 'Delete a user',
    parameters: [id, header('If-Match')],
    responses: { 204: { description: 'Deleted' }, ...missing, ...outdated },
  },
} satisfies Record<string, Operation>;
