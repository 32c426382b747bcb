import {
  type Context,
  type FieldErrors,
  fieldsOf,
  FormGenerator,
  html,
  inject,
  Layout,
  type Page,
  parseForm,
  readForm,
  readId,
  readQuery,
  redirectWithFlash,
  showFormOnError,
  takeFlash,
} from 'plugboard';
import { NoteModel } from './note-model.js';
import { noteSchema, pageQuery } from './note-schema.js';
import { deleteButton, listPage } from './note-views.js';

export class NotePageController {
  constructor(
    @inject(NoteModel) private readonly notes: NoteModel,
    @inject(FormGenerator) private readonly form: FormGenerator,
    @inject(Layout) private readonly layout: Layout,
  ) {}

  async list(ctx: Context): Promise<void> {
    const { notes, next } = await this.notes.page(readQuery(ctx, pageQuery).after);
    ctx.body = this.layout.wrap(listPage(notes, next, await this.notes.count(), takeFlash(ctx)));
  }

  showNew(ctx: Context): void {
    ctx.body = this.layout.wrap(this.formPage(null));
  }

  async add(ctx: Context): Promise<void> {
    const posted = await readForm(ctx);
    showFormOnError(ctx, (errors) => this.formPage(null, posted, errors)); // if a line below throws
    await this.notes.add(parseForm(noteSchema, posted));
    redirectWithFlash(ctx, '/', 'saved');
  }

  async showEdit(ctx: Context): Promise<void> {
    const note = await this.notes.get(readId(ctx));
    ctx.body = this.layout.wrap(this.formPage(note.id, note));
  }

  async update(ctx: Context): Promise<void> {
    const id = readId(ctx);
    const posted = await readForm(ctx);
    showFormOnError(ctx, (errors) => this.formPage(id, posted, errors));
    await this.notes.update(id, parseForm(noteSchema, posted));
    redirectWithFlash(ctx, '/', 'saved');
  }

  async delete(ctx: Context): Promise<void> {
    await this.notes.delete(readId(ctx));
    redirectWithFlash(ctx, '/', 'deleted');
  }

  private formPage(id: number | null, values?: object, errors?: FieldErrors): Page {
    const title = id ? 'Edit the note' : 'New note';
    this.form.setValues(values).setErrors(errors);
    this.form.createForm([...fieldsOf(noteSchema), { type: 'submit', label: 'Save' }]);
    return { title, body: html`<div class="card narrow"><h1>${title}</h1>${this.form}</div>${id && deleteButton(id)}` };
  }
}
