import { ContainerModule } from 'inversify';
import { DatabaseAdapter, json, NavLink, problems, ReadinessCheck, Route, route } from 'plugboard';
import { z } from 'zod';
import { NoteApiController } from './note-api-controller.js';
import { NoteModel, noteSchema, notesTable } from './note-model.js';
import { NotePageController } from './note-page-controller.js';

const note = noteSchema.extend({ id: z.int() });

const routes = [
  route('GET', '/', NotePageController, 'list'),
  route('GET', '/notes/new', NotePageController, 'showForm'),
  route('POST', '/notes/new', NotePageController, 'save'),
  // A route with a description is listed in /openapi.json.
  route('GET', '/api/notes', NoteApiController, 'list', {
    summary: 'List the notes',
    responses: { 200: json('All notes', z.object({ notes: z.array(note) })) },
  }),
  route('POST', '/api/notes', NoteApiController, 'add', {
    summary: 'Add a note',
    requestBody: json('Its fields', noteSchema, 'input'),
    responses: { 201: json('The new note', note), ...problems({ 422: 'A field is at fault' }) },
  }),
];

export const notesModule = new ContainerModule(({ bind }) => {
  bind(NoteModel).toSelf();
  bind(NotePageController).toSelf();
  bind(NoteApiController).toSelf();
  bind(NavLink).toConstantValue({ label: 'Notes', href: '/' });
  // /readyz answers 503 while this fails.
  bind(ReadinessCheck).toResolvedValue(
    (database: DatabaseAdapter) => () => database.select(notesTable, {}, 1),
    [DatabaseAdapter],
  );
  for (const route of routes) bind(Route).toConstantValue(route);
});
