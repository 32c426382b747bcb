import { Container, named, type ServiceIdentifier } from 'inversify';
import { Cacheable, inject, MemoryCache, multiInject } from 'plugboard';
import { BookDatabase } from './shop/book-database.js';
import { Catalog } from './shop/catalog.js';
import { JsonDatabase } from './shop/json-database.js';
import { stopOnFaults } from './shop/stop-on-faults.js';

export interface Discount {
  reason: string;
  amount: number;
}
export const Discount = Symbol('Discount') as ServiceIdentifier<Discount>;

class DiscountedDatabase implements BookDatabase {
  constructor(
    @inject(BookDatabase) @named('inner') private readonly inner: BookDatabase,
    @multiInject(Discount) private readonly discounts: Discount[],
  ) {}

  async netPrice(title: string): Promise<number> {
    const price = await this.inner.netPrice(title);
    for (const { reason, amount } of this.discounts) console.log(`${reason}: ${amount} off`);
    return this.discounts.reduce((rest, { amount }) => rest - amount, price);
  }
}

const container = new Container();
container.bind(Cacheable).to(MemoryCache);
container.bind(Catalog).toSelf();

// These two are injected together, as a list.
container.bind(Discount).toConstantValue({ reason: 'Spring sale', amount: 7 });
container.bind(Discount).toConstantValue({ reason: 'Member', amount: 3 });

// These two are told apart by a name.
container.bind(BookDatabase).to(JsonDatabase).whenNamed('inner');
container.bind(BookDatabase).to(DiscountedDatabase).whenDefault();

stopOnFaults(container, [Catalog]);
console.log('Emma now costs', await container.get(Catalog).price('Emma'));
