import { Container } from 'inversify';
import { Cacheable, inject, MemoryCache } from 'plugboard';
import { check } from 'plugboard/wiring';
import { BookDatabase } from './shop/book-database.js';
import { Catalog } from './shop/catalog.js';
import { JsonDatabase } from './shop/json-database.js';
import { stopOnFaults } from './shop/stop-on-faults.js';

class Mailer {}

// A service locator: it takes the container, and fetches what it needs later.
class LocatorCheckout {
  constructor(@inject(Container) private readonly container: Container) {}

  sendReceipt(): Mailer {
    return this.container.get(Mailer);
  }
}

// Injection: the constructor tells the whole truth.
class Checkout {
  constructor(@inject(Mailer) readonly mailer: Mailer) {}
}

// Someone forgot to bind Mailer.
const container = new Container();
container.bind(Container).toConstantValue(container);
container.bind(LocatorCheckout).toSelf();
container.bind(Checkout).toSelf();

console.log('Faults found in Checkout:', check(container, [Checkout]).length);
console.log('Faults found in LocatorCheckout:', check(container, [LocatorCheckout]).length);
try {
  container.get(LocatorCheckout).sendReceipt();
} catch {
  console.log('LocatorCheckout failed later, in front of a customer');
}

// So far, all of these arrows point one way.
container.bind(Cacheable).to(MemoryCache);
container.bind(Catalog).toSelf();
container.bind(BookDatabase).to(JsonDatabase);
stopOnFaults(container, [Catalog]);
console.log('The catalog has no cycle');
