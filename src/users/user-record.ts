import type { ServiceIdentifier } from 'inversify';
import type { UserModel } from './user-model.js';
import { noSuchUser } from './user-row.js';
import type { User } from './user-schema.js';

/** Makes a new record, or loads one by id. An id is known only at run time, so a factory is injected, not a record. */
export type UserRecordFactory = (id?: number) => Promise<UserRecord>;

export const UserRecordFactory = Symbol.for('UserRecordFactory') as ServiceIdentifier<UserRecordFactory>;

export function userRecordFactory(model: UserModel): UserRecordFactory {
  return async (id) =>
    new UserRecord(model, id === undefined ? undefined : ((await model.fetchById(id)) ?? noSuchUser(id)));
}

const FIELDS = ['fname', 'lname', 'email'] as const;

/** A user that saves itself, if it changed, on `save()` or when its `await using` block ends, even by a throw. */
export class UserRecord implements AsyncDisposable {
  fname: string;
  lname: string;
  email: string;
  readonly #model: UserModel;
  #stored: User | undefined;
  #lastSave: Promise<unknown> = Promise.resolve();

  constructor(model: UserModel, stored?: User) {
    this.#model = model;
    this.#stored = stored;
    this.fname = stored?.fname ?? '';
    this.lname = stored?.lname ?? '';
    this.email = stored?.email ?? '';
    Object.seal(this); // setting anything but the three fields is a TypeError
  }

  get id(): number | undefined {
    return this.#stored?.id;
  }

  get version(): number | undefined {
    return this.#stored?.version;
  }

  get changed(): boolean {
    return FIELDS.some((name) => this[name] !== (this.#stored?.[name] ?? ''));
  }

  /** Throws an `OutdatedError` if someone else has saved this user since it was loaded. */
  save(): Promise<void> {
    // One at a time: each save needs the id and version that the one before it was given.
    const saved = this.#lastSave.then(() => this.#saveIfChanged());
    this.#lastSave = saved.catch(() => {});
    return saved;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.save();
  }

  async #saveIfChanged(): Promise<void> {
    if (!this.changed) return;
    const sent = { fname: this.fname, lname: this.lname, email: this.email };
    const stored = await this.#model.save({ ...sent, id: this.id, version: this.version });
    this.#stored = stored;
    // Take the cleaned values, but keep whatever was set while the save was under way.
    for (const name of FIELDS) if (this[name] === sent[name]) this[name] = stored[name];
  }
}
