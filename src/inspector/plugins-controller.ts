import { CacheHandler } from '../cache/cache-handler.js';
import { PageCache } from '../cache/page-cache.js';
import { withDeadline } from '../contracts/deadline.js';
import { inject } from '../contracts/inject.js';
import { FormGenerator } from '../forms/form-generator.js';
import type { Context } from '../http/route.js';
import { Layout } from '../render/layout.js';

const KEYS = ['demo:greeting', 'demo:kept', 'demo:dropped'];

/** The same three calls, whatever stands behind the handler. The page shows this function's own text. */
async function threeCalls(handler: CacheHandler): Promise<void> {
  await handler.set('demo:greeting', 'Hello', 60);
  await handler.setMany({ 'demo:kept': [1, 2, 3], 'demo:dropped': true }, 60);
  await handler.delete('demo:dropped');
}

export class PluginsController {
  constructor(
    @inject(CacheHandler) private readonly server: CacheHandler,
    @inject(PageCache) private readonly browser: PageCache,
    @inject(FormGenerator) private readonly form: FormGenerator,
    @inject(Layout) private readonly layout: Layout,
  ) {}

  async show(ctx: Context): Promise<void> {
    const { pluginsPage } = await import('./views/plugins-page.js'); // it loads highlight.js, which few test apps need
    await threeCalls(new CacheHandler(this.browser));
    const results = await withDeadline(400, this.#onServer()).catch(() =>
      KEYS.map((key) => ({ key, value: 'the cache is down' })),
    );
    ctx.body = this.layout.wrap(
      pluginsPage({ form: this.form, source: String(threeCalls), results, browser: this.browser }),
    );
  }

  async #onServer(): Promise<{ key: string; value: string }[]> {
    await threeCalls(this.server);
    return Promise.all(
      KEYS.map(async (key) => ({ key, value: JSON.stringify(await this.server.get(key)) ?? 'undefined' })),
    );
  }
}
