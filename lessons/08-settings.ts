import { ContainerModule, type ServiceIdentifier } from 'inversify';
import { Environment, inject } from 'plugboard';
import { createTestApp } from 'plugboard/testing';
import { z } from 'zod';
import { Catalog } from './shop/catalog.js';
import { shopModule } from './shop/shop-module.js';

const Currency = Symbol.for('Currency') as ServiceIdentifier<string>;

// Each key is the name of an environment variable. A variable is text, so `coerce` turns it into a number.
const schema = z.object({ SHOP_POSTAGE: z.coerce.number().min(0).default(5) });
type ShopSettings = z.output<typeof schema>;
const ShopSettings = Symbol.for('ShopSettings') as ServiceIdentifier<ShopSettings>;

class Delivery {
  constructor(
    @inject(Catalog) private readonly catalog: Catalog,
    @inject(Currency) private readonly currency: string,
    @inject(ShopSettings) private readonly settings: ShopSettings,
  ) {}

  async quote(title: string): Promise<string> {
    return `${(await this.catalog.price(title)) + this.settings.SHOP_POSTAGE} ${this.currency}`;
  }
}

const deliveryModule = new ContainerModule(({ bind }) => {
  bind(Delivery).toSelf();
  bind(Currency).toConstantValue('EUR');
  bind(ShopSettings)
    .toResolvedValue((environment: Environment) => environment.read(schema), [Environment])
    .inSingletonScope();
});

for (const settings of [{}, { SHOP_POSTAGE: '2' }]) {
  try {
    await using app = await createTestApp({ settings, rebind: (c) => c.load(shopModule, deliveryModule) });
    console.log('With', settings, 'Emma is delivered for', await app.container.get(Delivery).quote('Emma'));
  } catch (error) {
    console.log('The app did not start:', (error as Error).message);
  }
}
