import type { ServiceIdentifier } from 'inversify';
import type { Note } from '../../entities/note.js';
import type { NoteFields } from './note-schema.js';

/** What this feature needs from its storage. The feature owns the interface, so it is small and easy to mock. */
export interface NoteStore {
  /** At most `limit` notes with an id above `after`, by ascending id. */
  list(after: number, limit: number): Promise<Note[]>;
  count(): Promise<number>;
  find(id: number): Promise<Note | null>;
  insert(fields: NoteFields): Promise<Note>;
  update(id: number, fields: NoteFields): Promise<void>;
  delete(id: number): Promise<void>;
}

/** An interface is gone at run time, so this token stands for it. */
export const NoteStore = Symbol('NoteStore') as ServiceIdentifier<NoteStore>;
