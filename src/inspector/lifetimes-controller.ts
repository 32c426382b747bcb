import { optional } from 'inversify';
import { CacheHandler } from '../cache/cache-handler.js';
import { PageCache } from '../cache/page-cache.js';
import { inject } from '../contracts/inject.js';
import { FormGenerator } from '../forms/form-generator.js';
import type { Context } from '../http/route.js';
import { Layout } from '../render/layout.js';
import { InspectedApp } from './inspected-app.js';
import { type InstanceIds, InstanceLog } from './instance-log.js';
import { lifetimesPage } from './views/lifetimes-page.js';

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

  show(ctx: Context): void {
    const current: InstanceIds = {};
    for (const { services } of [this.first, this.second]) {
      for (const [token, service] of Object.entries(services))
        if (service) (current[token] ??= []).push(this.log.idOf(service));
    }
    const { services } = this.app.graph([Consumer]);
    ctx.body = this.layout.wrap(lifetimesPage({ services, current, previous: this.log.previous }));
    this.log.previous = current;
  }
}
