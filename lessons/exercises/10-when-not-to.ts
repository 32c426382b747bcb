// Exercise 10. Check it with: npm run exercise -- 10
//
// Refunds uses the container as a service locator. Let it do the same work without the container.
// It fetches three things. Inject those that reach the outside world, and only those.
import { Container } from 'inversify';
import { inject } from 'plugboard';
import { BookDatabase } from '../shop/book-database.js';
import { Mailer } from '../shop/mailer.js';

class RefundNote {
  text(title: string, price: number): string {
    return `You get ${price} back for ${title}`;
  }
}

export class Refunds {
  constructor(@inject(Container) private readonly container: Container) {}

  async refund(title: string, email: string): Promise<void> {
    const price = await this.container.get(BookDatabase).netPrice(title);
    const note = this.container.get(RefundNote);
    await this.container.get(Mailer).send(email, note.text(title, price));
  }
}
