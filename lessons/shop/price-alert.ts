import { inject } from 'plugboard';
import { BookDatabase } from './book-database.js';
import { Mailer } from './mailer.js';

export class PriceAlert {
  constructor(
    @inject(BookDatabase) private readonly database: BookDatabase,
    @inject(Mailer) private readonly mailer: Mailer,
  ) {}

  /** Sends the customer one mail if the book's net price is below the limit, and none otherwise. */
  async notify(email: string, title: string, limit: number): Promise<void> {
    const price = await this.database.netPrice(title);
    if (price < limit) await this.mailer.send(email, `${title} now costs ${price}`);
  }
}
