import { z } from 'zod';
import { json, problems, queryParameters } from '../http/index.js';
import type { Operation } from '../http/route.js';
import { userFieldsSchema, userListSchema, userQuerySchema, userSchema } from './user-schema.js';

const ignored = z.unknown().optional().describe('Ignored');
const lastSeen = z.unknown().optional().describe('The version that you last read. Ignored beside If-Match');
const bodyWith = (version: z.ZodType): object => ({
  required: true,
  ...json('The fields', userFieldsSchema.extend({ id: ignored, version }), 'input'),
});
const id = { name: 'id', in: 'path', required: true, schema: { type: 'integer', minimum: 1 } };
const conditions = ['If-Match', 'If-None-Match'].map((name) => ({
  name,
  in: 'header',
  description: 'ETags of this user, or *',
  schema: { type: 'string' },
}));

const named = userSchema.meta({ id: 'User' });
const page = userListSchema.extend({ users: z.array(named) }).meta({ id: 'UserList' });
const user = { ...json('The user', named), headers: { ETag: { schema: { type: 'string' } } } };
const unchanged = { 304: { description: 'If-None-Match matches' } };
const missing = problems({ 404: 'There is no such user' });
const unmet = problems({ 412: 'If-Match or If-None-Match is not met' });
const refused = problems({
  409: 'The email is taken',
  415: 'The body is not JSON in UTF-8',
  422: 'A field is at fault',
});

export const docs = {
  list: {
    operationId: 'listUsers',
    summary: 'List or search users, by ascending id',
    parameters: queryParameters(userQuerySchema),
    responses: { 200: json('One page. Pass `next` as `after` for the following one.', page), ...unchanged, ...unmet },
  },
  show: {
    operationId: 'getUser',
    summary: 'Get a user',
    parameters: [id, ...conditions],
    responses: { 200: user, ...unchanged, ...missing, ...unmet },
  },
  create: {
    operationId: 'createUser',
    summary: 'Add a user',
    requestBody: bodyWith(ignored),
    responses: { 201: user, ...unmet, ...refused },
  },
  update: {
    operationId: 'replaceUser',
    summary: 'Replace a user',
    parameters: [id, ...conditions],
    requestBody: bodyWith(lastSeen),
    responses: {
      200: user,
      ...missing,
      ...unmet,
      ...refused,
      ...problems({ 409: 'The email is taken, or the user has changed since the version in the body' }),
    },
  },
  delete: {
    operationId: 'deleteUser',
    summary: 'Delete a user',
    parameters: [id, ...conditions],
    responses: {
      204: { description: 'Deleted' },
      ...missing,
      ...unmet,
      ...problems({ 409: 'Another record refers to this user' }),
    },
  },
} satisfies Record<string, Operation>;
