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
  redirectWithFlash,
  showFormOnError,
  takeFlash,
} from 'plugboard';
import { NoteModel, noteSchema } from './note-model.js';

export class NotePageController {
  constructor(
    @inject(NoteModel) private readonly notes: NoteModel,
    @inject(FormGenerator) private readonly form: FormGenerator,
    @inject(Layout) private readonly layout: Layout,
  ) {}

  async list(ctx: Context): Promise<void> {
    const items = (await this.notes.all()).map(({ text }) => html`<li>${text}</li>`);
    const body = html`${takeFlash(ctx) === 'added' && html`<p class="notice" role="status">The note was added.</p>`}
<div class="heading"><h1>Notes</h1><a class="button" href="/notes/new">Add a note</a></div>
<div class="card">${items.length > 0 ? html`<ul>${items}</ul>` : html`<p class="empty">No notes yet.</p>`}</div>`;
    ctx.body = this.layout.wrap({ title: 'Notes', body });
  }

  showForm(ctx: Context): void {
    ctx.body = this.layout.wrap(this.#formPage());
  }

  async save(ctx: Context): Promise<void> {
    const posted = await readForm(ctx);
    showFormOnError(ctx, (errors) => this.#formPage(posted, errors));
    await this.notes.add(parseForm(noteSchema, posted));
    redirectWithFlash(ctx, '/', 'added');
  }

  #formPage(values?: object, errors?: FieldErrors): Page {
    this.form.setValues(values).setErrors(errors);
    this.form.createForm([...fieldsOf(noteSchema), { type: 'submit', label: 'Add the note' }]);
    return { title: 'New note', body: html`<section class="card narrow"><h1>New note</h1>${this.form}</section>` };
  }
}
