// Exercise 1. Check it with: npm run exercise -- 1
//
// Nobody can test Checkout without sending a real mail.
// 1. Let Checkout be given its dependencies: first any BookDatabase, then any Mailer.
// 2. Keep openShop working, with the real database and the real mailer.
import type { BookDatabase } from '../shop/book-database.js';
import { ConsoleMailer } from '../shop/console-mailer.js';
import { JsonDatabase } from '../shop/json-database.js';
import type { Mailer } from '../shop/mailer.js';

export class Checkout {
  private readonly database = new JsonDatabase();
  private readonly mailer = new ConsoleMailer();

  async sell(title: string, email: string): Promise<void> {
    await this.mailer.send(email, `You bought ${title} for ${await this.database.netPrice(title)}`);
  }
}

export function openShop(): Checkout {
  return new Checkout();
}
