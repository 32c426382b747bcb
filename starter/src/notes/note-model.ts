import { CacheHandler, DatabaseAdapter, inject, line, tableOf, validate } from 'plugboard';
import { z } from 'zod';
import { Note } from '../../entities/note.js';

export const notesTable = tableOf(Note);

/** One schema checks the input, makes the form, and describes the API. */
export const noteSchema = z.object({ text: line('Text', { min: 1, max: 200 }) });

export class NoteModel {
  constructor(
    @inject(DatabaseAdapter) private readonly database: DatabaseAdapter,
    @inject(CacheHandler) private readonly cache: CacheHandler,
  ) {}

  all(): Promise<Note[]> {
    return this.cache.remember('notes', 'notes:all', () => this.database.select(notesTable));
  }

  async add(input: object): Promise<Note> {
    const fields = validate(noteSchema, input);
    try {
      return { id: await this.database.insert(notesTable, fields), ...fields };
    } finally {
      await this.cache.invalidate('notes'); // after an error too: a write that timed out may have happened
    }
  }
}
