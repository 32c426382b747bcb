import { inject } from '../contracts/inject.js';
import { DuplicateError, OutdatedError, ValidationError } from '../contracts/model-errors.js';
import { FormGenerator } from '../forms/form-generator.js';
import { parseForm } from '../forms/parse-form.js';
import { readForm } from '../http/body.js';
import { redirectWithFlash } from '../http/flash.js';
import { showFormOnError } from '../http/form-errors.js';
import { readId } from '../http/parameters.js';
import type { Context } from '../http/route.js';
import { Layout } from '../render/layout.js';
import { readableAddress } from './email-address.js';
import { afterEditing, readPlace } from './list-place.js';
import { UserModel } from './user-model.js';
import { noSuchUser } from './user-row.js';
import { newAddressSchema, type User, type UserFields, userFieldsSchema } from './user-schema.js';
import { withAcceptedVersion } from './views/conflict-fields.js';
import { deletePage } from './views/delete-page.js';
import { formPage, type FormState } from './views/form-page.js';

/** Three pairs of actions: show a form, then process it. */
export class UserFormController {
  constructor(
    @inject(UserModel) private readonly users: UserModel,
    @inject(FormGenerator) private readonly form: FormGenerator,
    @inject(Layout) private readonly layout: Layout,
  ) {}

  showCreate(ctx: Context): void {
    this.#show(ctx, { values: {} });
  }

  async create(ctx: Context): Promise<void> {
    const values = await readForm(ctx);
    this.#showOnError(ctx, { values });
    try {
      const user = await this.users.insert(fieldsIn(values, newAddressSchema));
      redirectWithFlash(ctx, `/users/${user.id}${readPlace(ctx)}`, 'created');
    } catch (error) {
      if (error instanceof DuplicateError)
        this.form.addError('If you have saved this form before, the user is in the list already.');
      throw error;
    }
  }

  async showUpdate(ctx: Context): Promise<void> {
    const id = readId(ctx);
    const user = (await this.users.fetchById(id)) ?? noSuchUser(id);
    this.#show(ctx, { id, values: { ...user, email: readableAddress(user.email) } });
  }

  async update(ctx: Context): Promise<void> {
    const id = readId(ctx);
    const values = withAcceptedVersion(await readForm(ctx));
    this.#showOnError(ctx, { id, values });
    const version = versionOf(values);
    const fields = fieldsIn(values, userFieldsSchema);
    try {
      await this.users.update(id, fields, version);
    } catch (error) {
      if (!(error instanceof OutdatedError)) throw error;
      const theirs = (await this.users.fetchById(id)) ?? noSuchUser(id);
      if (differs(fields, theirs)) {
        ctx.status = 409;
        return this.#show(ctx, { id, values, theirs });
      }
    }
    redirectWithFlash(ctx, afterEditing(id, readPlace(ctx)), `updated-${id}`);
  }

  async showDelete(ctx: Context): Promise<void> {
    const id = readId(ctx);
    const user = (await this.users.fetchById(id)) ?? noSuchUser(id);
    ctx.body = this.layout.wrap(deletePage(this.form, user, readPlace(ctx)));
  }

  async delete(ctx: Context): Promise<void> {
    const id = readId(ctx);
    const values = ctx.is('urlencoded') ? withAcceptedVersion(await readForm(ctx)) : {};
    try {
      // The page sends the version that it showed. A program may send none, and then deletes any version.
      await this.users.delete(id, 'version' in values ? versionOf(values) : undefined);
      redirectWithFlash(ctx, `/users${readPlace(ctx)}`, `deleted-${id}`);
    } catch (error) {
      if (!(error instanceof OutdatedError)) throw error;
      ctx.status = 409;
      const user = (await this.users.fetchById(id)) ?? noSuchUser(id);
      ctx.body = this.layout.wrap(deletePage(this.form, user, readPlace(ctx), String(values.version)));
    }
  }

  #show(ctx: Context, state: FormState): void {
    ctx.body = this.layout.wrap(formPage(this.form, state, readPlace(ctx)));
  }

  /** Whatever goes wrong, its page is the form again, with all that was typed. */
  #showOnError(ctx: Context, state: FormState): void {
    showFormOnError(ctx, (errors) => formPage(this.form, { ...state, errors }, readPlace(ctx)));
  }
}

function fieldsIn(
  { id: _id, version: _version, ...posted }: Record<string, unknown>,
  schema: typeof userFieldsSchema,
): UserFields {
  return parseForm(schema, posted);
}

function versionOf({ version }: Record<string, unknown>): number {
  if (typeof version === 'string' && /^\d{1,10}$/.test(version)) return Number(version);
  throw new ValidationError({ version: 'The form’s hidden version is missing or damaged. Open the form again.' });
}

/** A form that is sent a second time asks for what is stored already, and that is no conflict. */
function differs({ fname, lname, email }: UserFields, stored: User): boolean {
  return fname !== stored.fname || lname !== stored.lname || email !== stored.email;
}
