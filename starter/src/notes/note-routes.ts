import { json, problems, queryParameters, route } from 'plugboard';
import { z } from 'zod';
import { NoteApiController } from './note-api-controller.js';
import { NotePageController } from './note-page-controller.js';
import { noteSchema, pageQuery } from './note-schema.js';

const note = noteSchema.extend({ id: z.int() });
const requestBody = json('Its fields', noteSchema, 'input');
const missing = problems({ 404: 'There is no such note' });
const invalid = problems({ 422: 'A field is at fault' });

/** The first route that matches is used. One with a description is listed in /openapi.json. */
export const routes = [
  route('GET', '/', NotePageController, 'list'),
  route('GET', '/notes/new', NotePageController, 'showNew'),
  route('POST', '/notes/new', NotePageController, 'add'),
  route('GET', '/notes/:id', NotePageController, 'showEdit'),
  route('POST', '/notes/:id', NotePageController, 'update'),
  route('POST', '/notes/:id/delete', NotePageController, 'delete'),

  route('GET', '/api/notes', NoteApiController, 'list', {
    summary: 'List the notes. Pass `next` as `after` for the following page',
    parameters: queryParameters(pageQuery),
    responses: { 200: json('One page', z.object({ notes: z.array(note), next: z.int().nullable() })) },
  }),
  route('POST', '/api/notes', NoteApiController, 'add', {
    summary: 'Add a note',
    requestBody,
    responses: { 201: json('The new note', note), ...invalid },
  }),
  route('GET', '/api/notes/:id', NoteApiController, 'get', {
    summary: 'Get a note',
    responses: { 200: json('The note', note), ...missing },
  }),
  route('PUT', '/api/notes/:id', NoteApiController, 'update', {
    summary: 'Replace a note',
    requestBody,
    responses: { 200: json('The saved note', note), ...missing, ...invalid },
  }),
  route('DELETE', '/api/notes/:id', NoteApiController, 'delete', {
    summary: 'Delete a note',
    responses: { 204: { description: 'It is deleted' }, ...missing },
  }),
];
