import { Container } from 'inversify';
import { inject } from 'plugboard';
import { stopOnFaults } from './shop/stop-on-faults.js';

// Each instance takes the next number, so the same number means the same object.
let made = 0;
class Stock {
  readonly id = ++made;
}
class Basket {
  readonly id = ++made;
}
class Receipt {
  readonly id = ++made;
}

class Clerk {
  constructor(
    @inject(Stock) readonly stock: Stock,
    @inject(Basket) readonly basket: Basket,
    @inject(Receipt) readonly receipt: Receipt,
  ) {}
}

class Checkout {
  constructor(
    @inject(Clerk) readonly cashier: Clerk,
    @inject(Clerk) readonly packer: Clerk,
  ) {}
}

const container = new Container();
container.bind(Stock).toSelf().inSingletonScope();
container.bind(Basket).toSelf().inRequestScope();
container.bind(Receipt).toSelf(); // transient is the default
container.bind(Clerk).toSelf();
container.bind(Checkout).toSelf();
stopOnFaults(container, [Checkout]);

const ids = ({ stock, basket, receipt }: Clerk): string =>
  `Stock #${stock.id}, Basket #${basket.id}, Receipt #${receipt.id}`;

for (const request of [1, 2]) {
  const { cashier, packer } = container.get(Checkout); // one `get` is one request
  console.log(`Request ${request}, cashier: ${ids(cashier)}`);
  console.log(`Request ${request}, packer:  ${ids(packer)}`);
}
