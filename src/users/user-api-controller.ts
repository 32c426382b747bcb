import { inject } from '../contracts/inject.js';
import { OutdatedError } from '../contracts/model-errors.js';
import { readJson } from '../http/body.js';
import { HttpError } from '../http/http-error.js';
import { readId, readQuery } from '../http/parameters.js';
import type { Context } from '../http/route.js';
import { checkConditions, replaceableVersions, sendVersioned } from '../http/versions.js';
import { UserModel } from './user-model.js';
import { noSuchUser, toRow } from './user-row.js';
import { type User, type UserFields, userQuerySchema } from './user-schema.js';

/** The model validates, and the HTTP layer turns its errors into statuses. So most actions need no `catch`. */
export class UserApiController {
  constructor(@inject(UserModel) private readonly users: UserModel) {}

  async list(ctx: Context): Promise<void> {
    const query = readQuery(ctx, userQuerySchema);
    if (checkConditions(ctx)) ctx.body = await this.users.fetchAll(query);
  }

  async show(ctx: Context): Promise<void> {
    const id = readId(ctx);
    sendVersioned(ctx, (await this.users.fetchById(id)) ?? noSuchUser(id));
  }

  async create(ctx: Context): Promise<void> {
    const fields = (await readJson(ctx)) as UserFields;
    checkConditions(ctx);
    const user = await this.users.insert(fields);
    ctx.status = 201;
    ctx.set('Location', `/api/users/${user.id}`);
    sendVersioned(ctx, user);
  }

  async update(ctx: Context): Promise<void> {
    const id = readId(ctx);
    const fields = (await readJson(ctx)) as UserFields;
    const allowed = await this.#allowedVersions(ctx, id);
    const seen = ctx.headers['if-match'] === undefined ? versionIn(fields) : undefined;
    const expected = seen === undefined ? allowed : (allowed?.filter((version) => version === seen) ?? seen);
    try {
      sendVersioned(ctx, await this.users.update(id, fields, expected));
    } catch (error) {
      if (seen === undefined || !(error instanceof OutdatedError)) throw error;
      sendVersioned(ctx, await this.#refuseUnlessRepeated(id, fields, error));
    }
  }

  async delete(ctx: Context): Promise<void> {
    const id = readId(ctx);
    await this.users.delete(id, await this.#allowedVersions(ctx, id));
    ctx.status = 204;
  }

  #allowedVersions(ctx: Context, id: number): Promise<number[] | undefined> {
    return replaceableVersions(ctx, async () => (await this.users.fetchById(id)) ?? noSuchUser(id));
  }

  /** A request that is sent a second time asks for what is stored already, and that is no conflict. */
  async #refuseUnlessRepeated(id: number, fields: UserFields, error: OutdatedError): Promise<User> {
    const stored = (await this.users.fetchById(id)) ?? noSuchUser(id);
    const sent = toRow(fields);
    if (sent.fname === stored.fname && sent.lname === stored.lname && sent.email === stored.email) return stored;
    throw new HttpError(409, error.message, { version: `The user is now at version ${stored.version}` });
  }
}

/** A client that sends a user back as it came also sends the version that it saw. */
function versionIn({ version }: UserFields & { version?: unknown }): number | undefined {
  if (typeof version === 'number') return version;
  return typeof version === 'string' && /^\d+$/.test(version) ? Number(version) : undefined;
}
