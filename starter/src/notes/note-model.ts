import { CacheHandler, inject, NotFoundError } from 'plugboard';
import type { Note } from '../../entities/note.js';
import type { NoteFields } from './note-schema.js';
import { NoteStore } from './note-store.js';

const PAGE_SIZE = 50;

/** The feature's rules, for the pages and the API alike. It is given its store and its cache, and makes neither. */
export class NoteModel {
  constructor(
    @inject(NoteStore) private readonly store: NoteStore,
    @inject(CacheHandler) private readonly cache: CacheHandler,
  ) {}

  /** `next` is the `after` of the following page, or `null` on the last one. */
  async page(after: number): Promise<{ notes: Note[]; next: number | null }> {
    const found = await this.store.list(after, PAGE_SIZE + 1); // one more shows whether another page follows
    const notes = found.slice(0, PAGE_SIZE);
    return { notes, next: found.length > PAGE_SIZE ? notes[PAGE_SIZE - 1].id : null };
  }

  /** Counting reads the whole table, so the answer is cached until a note is added or deleted. */
  count(): Promise<number> {
    return this.cache.remember('notes', 'notes:count', () => this.store.count());
  }

  async get(id: number): Promise<Note> {
    const note = await this.store.find(id);
    if (!note) throw new NotFoundError('There is no such note.');
    return note;
  }

  add(fields: NoteFields): Promise<Note> {
    // `finally`, because a write that timed out may still have happened.
    return this.store.insert(fields).finally(() => this.cache.invalidate('notes'));
  }

  async update(id: number, fields: NoteFields): Promise<Note> {
    const note = await this.get(id);
    await this.store.update(id, fields);
    return Object.assign(note, fields);
  }

  async delete(id: number): Promise<void> {
    await this.get(id);
    await this.store.delete(id).finally(() => this.cache.invalidate('notes'));
  }
}
