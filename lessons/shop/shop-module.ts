import { ContainerModule } from 'inversify';
import { type Context, inject, Route, route } from 'plugboard';
import { BookDatabase } from './book-database.js';
import { Catalog } from './catalog.js';
import { JsonDatabase } from './json-database.js';

class PriceController {
  constructor(@inject(Catalog) private readonly catalog: Catalog) {}

  async show(ctx: Context): Promise<void> {
    ctx.body = { price: await this.catalog.price(String(ctx.params.title)) };
  }
}

export const shopModule = new ContainerModule(({ bind }) => {
  bind(BookDatabase).to(JsonDatabase);
  bind(Catalog).toSelf();
  bind(PriceController).toSelf();
  bind(Route).toConstantValue(route('GET', '/api/prices/:title', PriceController, 'show'));
});
