import { optional } from 'inversify';
import { CacheHandler } from '../cache/cache-handler.js';
import { PageCache } from '../cache/page-cache.js';
import { inject } from '../contracts/inject.js';
import { FormGenerator } from '../forms/form-generator.js';
import type { Context } from '../http/route.js';
import { Layout } from '../render/layout.js';
import { InspectedApp } from './inspected-app.js';
import { type InstanceIds, InstanceLog } from './instance-log.js';

/** Asks for one of the application's services of each lifetime. They are optional, as your own service may drop one. */
export class Consumer {
  readonly services: Record<string, object | undefined>;

  constructor(
    @inject(CacheHandler) @optional() cacheHandler?: CacheHandler,
    @inject(PageCache) @optional() pageCache?: PageCache,
    @inject(FormGenerator) @optional() formGenerator?: FormGenerator,
  ) {
    this.services = { CacheHandler: cacheHandler, PageCache: pageCache, FormGenerator: formGenerator };
  }
}

export class LifetimesController {
  constructor(
    @inject(Consumer) private readonly first: Consumer,
    @inject(Consumer) private readonly second: Consumer,
    @inject(InstanceLog) private readonly log: InstanceLog,
    @inject(InspectedApp) private readonly app: InspectedApp,
    @inject(Layout) private readonly layout: Layout,
  ) {}

  async show(ctx: Context): Promise<void> {
    const { lifetimesPage } = await import('./views/lifetimes-page.js');
    const { services } = await this.app.graph([Consumer]);
    const current: InstanceIds = {};
    for (const token of Object.keys(this.first.services)) {
      const instances = [this.first, this.second].flatMap((consumer) => consumer.services[token] ?? []);
      current[token] = instances.map((instance) => this.log.idOf(instance));
    }
    const view = { services, current, previous: this.log.previous };
    this.log.previous = current;
    ctx.body = this.layout.wrap(lifetimesPage(view, (await this.app.features()).services));
  }
}
