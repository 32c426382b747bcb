// An answer to exercise 11.
import { ContainerModule } from 'inversify';
import { type Context, inject, Route, route } from 'plugboard';
import { Catalog } from '../shop/catalog.js';

class WishList {
  readonly titles: string[] = [];
}

class WishController {
  constructor(
    @inject(WishList) private readonly wishes: WishList,
    @inject(Catalog) private readonly catalog: Catalog,
  ) {}

  add(ctx: Context): void {
    this.wishes.titles.push(String(ctx.params.title));
    ctx.status = 204;
  }

  async list(ctx: Context): Promise<void> {
    const { titles } = this.wishes;
    let total = 0;
    for (const title of titles) total += await this.catalog.price(title);
    ctx.body = { titles, total };
  }
}

export const wishesModule = new ContainerModule(({ bind }) => {
  bind(WishList).toSelf().inSingletonScope();
  bind(WishController).toSelf();
  bind(Route).toConstantValue(route('POST', '/api/wishes/:title', WishController, 'add'));
  bind(Route).toConstantValue(route('GET', '/api/wishes', WishController, 'list'));
});
