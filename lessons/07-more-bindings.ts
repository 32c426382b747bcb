import { Container, named, type ServiceIdentifier } from 'inversify';
import { Cacheable, inject, MemoryCache, multiInject } from 'plugboard';
import { BookDatabase } from './shop/book-database.js';
import { Catalog } from './shop/catalog.js';
import { JsonDatabase } from './shop/json-database.js';
import { Order } from './shop/order.js';
import { stopOnFaults } from './shop/stop-on-faults.js';

type Discount = { reason: string; amount: number };
const Discount = Symbol.for('shop.Discount') as ServiceIdentifier<Discount>;
type OrderFactory = (title: string) => Order;
const OrderFactory = Symbol.for('shop.OrderFactory') as ServiceIdentifier<OrderFactory>;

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

// 1. Several bindings for one token.
container.bind(Discount).toConstantValue({ reason: 'Spring sale', amount: 7 });
container.bind(Discount).toConstantValue({ reason: 'Member', amount: 3 });

// 2 and 3. A named binding, and a decorator around it.
container.bind(BookDatabase).to(JsonDatabase).whenNamed('inner');
container.bind(BookDatabase).to(DiscountedDatabase).whenDefault();

// 4. A factory.
function orderFactory(catalog: Catalog): OrderFactory {
  return (title) => new Order(catalog, title);
}
container.bind(OrderFactory).toResolvedValue(orderFactory, [Catalog]);

stopOnFaults(container, [OrderFactory]);
const makeOrder = container.get(OrderFactory);
console.log('Emma now costs', await makeOrder('Emma').total());
