import { PageCache } from '../cache/page-cache.js';
import { inject } from '../contracts/inject.js';
import { DuplicateError } from '../contracts/model-errors.js';
import type { Renderable } from '../contracts/renderable.js';
import { ElementFactory } from '../forms/element-factory.js';
import { redirectWithFlash, takeFlash } from '../http/flash.js';
import { readId, readQuery } from '../http/parameters.js';
import type { Context } from '../http/route.js';
import { html } from '../render/html.js';
import { Layout } from '../render/layout.js';
import { readPlace } from './list-place.js';
import { sampleUsers } from './sample-users.js';
import { UserModel } from './user-model.js';
import { noSuchUser } from './user-row.js';
import { listPageQuerySchema } from './user-schema.js';
import { draftKey } from './views/form-page.js';
import { listPage } from './views/list-page.js';
import { userPage } from './views/user-page.js';

const CONFIRMATIONS = new Map([
  ['created', 'The user has been added.'],
  ['updated', 'Your changes have been saved.'],
  ['deleted', 'The user has been deleted.'],
  ['sampled', 'The sample users have been added.'],
]);

/** The pages that show users. */
export class UserPageController {
  constructor(
    @inject(UserModel) private readonly users: UserModel,
    @inject(Layout) private readonly layout: Layout,
    @inject(PageCache) private readonly browser: PageCache,
    @inject(ElementFactory) private readonly elements: ElementFactory,
  ) {}

  home(ctx: Context): void {
    ctx.redirect('/users');
  }

  async list(ctx: Context): Promise<void> {
    const { before, ...query } = readQuery(ctx, listPageQuerySchema);
    if (before) query.after = await this.users.pageBefore(before, query);
    const list = await this.users.fetchAll(query);
    ctx.body = this.layout.wrap(listPage(this.elements, list, query, await this.#confirmation(ctx)));
  }

  async show(ctx: Context): Promise<void> {
    const id = readId(ctx);
    const user = (await this.users.fetchById(id)) ?? noSuchUser(id);
    ctx.body = this.layout.wrap(userPage(user, readPlace(ctx), await this.#confirmation(ctx)));
  }

  async addSamples(ctx: Context): Promise<void> {
    const skipDuplicate = (error: unknown): void => {
      if (!(error instanceof DuplicateError)) throw error; // the button was pressed twice
    };
    await Promise.all(sampleUsers.map((user) => this.users.insert(user).catch(skipDuplicate)));
    redirectWithFlash(ctx, '/users', 'sampled');
  }

  /** Confirms what the request before this one did, and drops the browser's draft of the form that did it. */
  async #confirmation(ctx: Context): Promise<Renderable | undefined> {
    const [event = '', id] = takeFlash(ctx)?.split('-') ?? [];
    const message = CONFIRMATIONS.get(event);
    if (!message) return undefined;
    if (event !== 'sampled') await this.browser.delete(draftKey(id));
    return html`<p class="notice" role="status">${message}</p>${this.browser}`;
  }
}
