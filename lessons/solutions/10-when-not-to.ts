// An answer to exercise 10.
import { inject } from 'plugboard';
import { BookDatabase } from '../shop/book-database.js';
import { Mailer } from '../shop/mailer.js';

export class Refunds {
  constructor(
    @inject(BookDatabase) private readonly database: BookDatabase,
    @inject(Mailer) private readonly mailer: Mailer,
  ) {}

  async refund(title: string, email: string): Promise<void> {
    const price = await this.database.netPrice(title);
    await this.mailer.send(email, refundNote(title, price));
  }
}

function refundNote(title: string, price: number): string {
  return `You get ${price} back for ${title}`;
}
