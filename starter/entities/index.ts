import { CreateNotes1797811200000 } from './migrations/1797811200000-create-notes.js';
import { Note } from './note.js';

export const entities = [Note];

/** Oldest first. Never edit a migration that has run on a database that you keep: add another. */
export const migrations = [CreateNotes1797811200000];
