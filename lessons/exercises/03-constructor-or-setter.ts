// Exercise 3. Check it with: npm run exercise -- 3
//
// Some of our shops can send mail, and some cannot.
// 1. Give Reservations a setter named `mailer`, which the container calls with the Mailer. Give it a getter too.
// 2. If there is a mailer, `reserve` also sends the confirmation to the customer.
// 3. With no Mailer bound, Reservations must work as it does now.
import { optional } from 'inversify';
import { inject } from 'plugboard';
import { BookDatabase } from '../shop/book-database.js';
import { Mailer } from '../shop/mailer.js';

export class Reservations {
  constructor(@inject(BookDatabase) private readonly database: BookDatabase) {}

  async reserve(title: string, email: string): Promise<string> {
    const confirmation = `${title} is reserved for ${await this.database.netPrice(title)}`;
    return confirmation;
  }
}
