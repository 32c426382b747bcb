import type { Container, ServiceIdentifier } from 'inversify';
import { type Backends, Cacheable, type Environment, inject, MemoryCache, NullCache } from 'plugboard';
import { createTestApp } from 'plugboard/testing';
import { z } from 'zod';
import { bindServer } from './shop/bind-server.js';
import { BookDatabase } from './shop/book-database.js';
import { Catalog } from './shop/catalog.js';
import { JsonDatabase } from './shop/json-database.js';

export const Postage = Symbol('Postage') as ServiceIdentifier<number>;

class Delivery {
  constructor(
    @inject(Catalog) readonly catalog: Catalog,
    @inject(Postage) private readonly postage: number,
  ) {}

  async quote(title: string): Promise<number> {
    return (await this.catalog.price(title)) + this.postage;
  }
}

const schema = z.object({
  SHOP_POSTAGE: z.coerce.number().min(0).default(5),
  SHOP_CACHE: z.enum(['memory', 'none']).default('memory'),
});

function configure(container: Container, _backends: Backends, environment: Environment): void {
  const { SHOP_POSTAGE, SHOP_CACHE } = environment.read(schema);
  container.bind(Postage).toConstantValue(SHOP_POSTAGE);
  container.bind(Cacheable).to(SHOP_CACHE === 'none' ? NullCache : MemoryCache);

  container.bind(BookDatabase).to(JsonDatabase);
  container.bind(Catalog).toSelf();
  container.bind(Delivery).toSelf();
  bindServer(container);
}

for (const settings of [{}, { SHOP_POSTAGE: '2', SHOP_CACHE: 'none' }, { SHOP_POSTAGE: 'two' }]) {
  try {
    await using app = await createTestApp({ project: { configure }, settings });
    const delivery = app.container.get(Delivery);
    console.log(
      `Emma is delivered for ${await delivery.quote('Emma')}, with a ${delivery.catalog.cache.constructor.name}`,
    );
  } catch (error) {
    console.log('The app does not start:', (error as Error).message);
  }
}
