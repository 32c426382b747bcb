import { inject } from 'plugboard';
import { DataSource, MoreThan, type Repository } from 'typeorm';
import { Note } from '../../entities/note.js';
import { MAX_ID, type NoteFields } from './note-schema.js';
import type { NoteStore } from './note-store.js';

/** The only class that talks to the database. Plugboard binds `DataSource` to the one that DATABASE_URL names. */
export class TypeOrmNoteStore implements NoteStore {
  private readonly notes: Repository<Note>;

  constructor(@inject(DataSource) source: DataSource) {
    this.notes = source.getRepository(Note);
  }

  list(after: number, limit: number): Promise<Note[]> {
    return this.notes.find({ where: { id: MoreThan(after) }, order: { id: 'ASC' }, take: limit });
  }

  count(): Promise<number> {
    return this.notes.count();
  }

  async find(id: number): Promise<Note | null> {
    return id > MAX_ID ? null : this.notes.findOneBy({ id });
  }

  insert(fields: NoteFields): Promise<Note> {
    return this.notes.save(this.notes.create(fields));
  }

  async update(id: number, fields: NoteFields): Promise<void> {
    await this.notes.update(id, fields);
  }

  async delete(id: number): Promise<void> {
    await this.notes.delete(id);
  }
}
