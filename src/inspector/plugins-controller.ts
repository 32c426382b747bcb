import { optional } from 'inversify';
import { CacheHandler } from '../cache/cache-handler.js';
import { PageCache } from '../cache/page-cache.js';
import { withDeadline } from '../contracts/deadline.js';
import { inject } from '../contracts/inject.js';
import { FormGenerator } from '../forms/form-generator.js';
import type { Context } from '../http/route.js';
import { Layout } from '../render/layout.js';
import type { TwoCaches } from './views/plugins-page.js';

const KEYS = ['demo:greeting', 'demo:kept', 'demo:dropped'];

/** The same three calls, whatever stands behind the handler. The page shows this function's own text. */
async function threeCalls(handler: CacheHandler): Promise<void> {
  await handler.set('demo:greeting', 'Hello', 60);
  await handler.setMany({ 'demo:kept': [1, 2, 3], 'demo:dropped': true }, 60);
  await handler.delete('demo:dropped');
}

export class PluginsController {
  constructor(
    @inject(Layout) private readonly layout: Layout,
    // A project need not bind these. The page then leaves out the part that shows them.
    @inject(CacheHandler) @optional() private readonly server?: CacheHandler,
    @inject(PageCache) @optional() private readonly browser?: PageCache,
    @inject(FormGenerator) @optional() private readonly form?: FormGenerator,
  ) {}

  async show(ctx: Context): Promise<void> {
    const { pluginsPage } = await import('./views/plugins-page.js');
    const caches = this.server && this.browser && (await tryBoth(this.server, this.browser));
    ctx.body = this.layout.wrap(pluginsPage(this.form, caches));
  }
}

async function tryBoth(server: CacheHandler, browser: PageCache): Promise<TwoCaches> {
  await threeCalls(new CacheHandler(browser));
  const results = await withDeadline(400, tryOnServer(server)).catch(() =>
    KEYS.map((key) => ({ key, value: 'the cache is down' })),
  );
  return { source: String(threeCalls), results, browser };
}

async function tryOnServer(server: CacheHandler): Promise<TwoCaches['results']> {
  await threeCalls(server);
  return Promise.all(KEYS.map(async (key) => ({ key, value: JSON.stringify(await server.get(key)) ?? 'undefined' })));
}
