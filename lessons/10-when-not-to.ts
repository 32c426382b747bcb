import { Container } from 'inversify';
import { inject } from 'plugboard';
import { check } from 'plugboard/wiring';
import { Mailer } from './shop/mailer.js';

// A service locator: it takes the container, and fetches what it needs later.
class LocatorCheckout {
  constructor(@inject(Container) private readonly container: Container) {}

  sendReceipt(email: string): Promise<void> {
    return this.container.get(Mailer).send(email, 'Thank you');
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
  await container.get(LocatorCheckout).sendReceipt('ann@example.com');
} catch {
  console.log('LocatorCheckout failed later, in front of a customer');
}
