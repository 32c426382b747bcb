import { Cacheable, inject } from 'plugboard';
import { BookDatabase } from './book-database.js';

export class Catalog {
  constructor(
    @inject(BookDatabase) private readonly database: BookDatabase,
    @inject(Cacheable) readonly cache: Cacheable,
  ) {}

  /** The price with 10% tax. */
  async price(title: string): Promise<number> {
    const net = Number((await this.cache.get(title)) ?? (await this.database.netPrice(title)));
    await this.cache.set(title, net);
    return net + net / 10;
  }
}
