// An answer to exercise 3.
import { optional } from 'inversify';
import { inject } from 'plugboard';
import { BookDatabase } from '../shop/book-database.js';
import { Mailer } from '../shop/mailer.js';

export class Reservations {
  #mailer: Mailer | undefined;

  constructor(@inject(BookDatabase) private readonly database: BookDatabase) {}

  @inject(Mailer)
  @optional()
  set mailer(mailer: Mailer | undefined) {
    this.#mailer = mailer;
  }

  get mailer(): Mailer | undefined {
    return this.#mailer;
  }

  async reserve(title: string, email: string): Promise<string> {
    const confirmation = `${title} is reserved for ${await this.database.netPrice(title)}`;
    await this.#mailer?.send(email, confirmation);
    return confirmation;
  }
}
