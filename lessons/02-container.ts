import { Container } from 'inversify';
import { Cacheable, inject, MemoryCache } from 'plugboard';
import { formatGraph, inspect } from 'plugboard/wiring';
import { BookDatabase } from './shop/book-database.js';
import { Catalog } from './shop/catalog.js';
import { JsonDatabase } from './shop/json-database.js';
import { stopOnFaults } from './shop/stop-on-faults.js';

class Checkout {
  constructor(@inject(Catalog) private readonly catalog: Catalog) {}

  async sell(title: string): Promise<void> {
    console.log(`Sold ${title} for ${await this.catalog.price(title)}`);
  }
}

// The composition root: four bindings.
const container = new Container();
container.bind(BookDatabase).to(JsonDatabase);
container.bind(Cacheable).to(MemoryCache);
container.bind(Catalog).toSelf();
container.bind(Checkout).toSelf();

stopOnFaults(container, [Checkout]);
console.log(await formatGraph(inspect(container, [Checkout]), 'text'));

// This does the work of: new Checkout(new Catalog(new JsonDatabase(), new MemoryCache()))
const checkout = container.get(Checkout);
await checkout.sell('Emma');
await checkout.sell('Emma');
