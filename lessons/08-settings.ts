import type { Container, ServiceIdentifier } from 'inversify';
import { type Backends, type Environment, inject } from 'plugboard';
import { createTestApp } from 'plugboard/testing';
import { z } from 'zod';
import { Catalog } from './shop/catalog.js';
import * as shop from './shop/shop-project.js';

const Currency = Symbol.for('shop.Currency') as ServiceIdentifier<string>;
const Postage = Symbol.for('shop.Postage') as ServiceIdentifier<number>;

class Delivery {
  constructor(
    @inject(Catalog) private readonly catalog: Catalog,
    @inject(Currency) private readonly currency: string,
    @inject(Postage) private readonly postage: number,
  ) {}

  async quote(title: string): Promise<string> {
    return `${(await this.catalog.price(title)) + this.postage} ${this.currency}`;
  }
}

const schema = z.object({ SHOP_POSTAGE: z.coerce.number().min(0).default(5) });

function configure(container: Container, _backends: Backends, environment: Environment): void {
  container.bind(Currency).toConstantValue('EUR');
  container.bind(Postage).toConstantValue(environment.read(schema).SHOP_POSTAGE);
  container.bind(Delivery).toSelf();
  shop.configure(container);
}

for (const settings of [{}, { SHOP_POSTAGE: '2' }, { SHOP_POSTAGE: 'two' }]) {
  try {
    await using app = await createTestApp({ project: { configure }, settings });
    console.log('With', settings, 'Emma is delivered for', await app.container.get(Delivery).quote('Emma'));
  } catch (error) {
    console.log('With', settings, 'the app does not start:', (error as Error).message);
  }
}
