import { type Context, inject, readId, readJson, readQuery, validate } from 'plugboard';
import { NoteModel } from './note-model.js';
import { noteSchema, pageQuery } from './note-schema.js';

export class NoteApiController {
  constructor(@inject(NoteModel) private readonly notes: NoteModel) {}

  async list(ctx: Context): Promise<void> {
    ctx.body = await this.notes.page(readQuery(ctx, pageQuery).after);
  }

  async get(ctx: Context): Promise<void> {
    ctx.body = await this.notes.get(readId(ctx));
  }

  async add(ctx: Context): Promise<void> {
    ctx.body = await this.notes.add(validate(noteSchema, await readJson(ctx)));
    ctx.status = 201;
  }

  async update(ctx: Context): Promise<void> {
    const { id: _ignored, ...input } = await readJson(ctx); // so that a client can send back what GET gave
    ctx.body = await this.notes.update(readId(ctx), validate(noteSchema, input));
  }

  async delete(ctx: Context): Promise<void> {
    await this.notes.delete(readId(ctx));
    ctx.status = 204;
  }
}
