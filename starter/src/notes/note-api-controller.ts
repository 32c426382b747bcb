import { type Context, inject, readJson } from 'plugboard';
import { NoteModel } from './note-model.js';

export class NoteApiController {
  constructor(@inject(NoteModel) private readonly notes: NoteModel) {}

  async list(ctx: Context): Promise<void> {
    ctx.body = { notes: await this.notes.all() };
  }

  async add(ctx: Context): Promise<void> {
    ctx.body = await this.notes.add(await readJson(ctx));
    ctx.status = 201;
  }
}
