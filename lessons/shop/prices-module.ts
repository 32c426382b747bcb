import { ContainerModule } from 'inversify';
import { type Context, inject, Route, route } from 'plugboard';
import { Catalog } from './catalog.js';

class PriceController {
  constructor(@inject(Catalog) private readonly catalog: Catalog) {}

  async show(ctx: Context): Promise<void> {
    ctx.body = { price: await this.catalog.price(String(ctx.params.title)) };
  }
}

export const pricesModule = new ContainerModule(({ bind }) => {
  bind(PriceController).toSelf();
  bind(Route).toConstantValue(route('GET', '/api/prices/:title', PriceController, 'show'));
});
