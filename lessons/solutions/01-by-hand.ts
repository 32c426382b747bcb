// An answer to exercise 1.
import type { BookDatabase } from '../shop/book-database.js';
import { ConsoleMailer } from '../shop/console-mailer.js';
import { JsonDatabase } from '../shop/json-database.js';
import type { Mailer } from '../shop/mailer.js';

export class Checkout {
  constructor(
    private readonly database: BookDatabase,
    private readonly mailer: Mailer,
  ) {}

  async sell(title: string, email: string): Promise<void> {
    await this.mailer.send(email, `You bought ${title} for ${await this.database.netPrice(title)}`);
  }
}

export function openShop(): Checkout {
  return new Checkout(new JsonDatabase(), new ConsoleMailer());
}
