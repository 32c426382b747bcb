import { readFile } from 'node:fs/promises';
import type { BookDatabase } from './book-database.js';

/** The shop's real database. It prints each read, so that you can see when a cache saves one. */
export class JsonDatabase implements BookDatabase {
  private readonly file = 'lessons/shop/books.json';

  async netPrice(title: string): Promise<number> {
    console.log(`  (JsonDatabase reads ${title})`);
    const prices = JSON.parse(await readFile(this.file, 'utf8')) as Record<string, unknown>;
    const price = prices[title];
    if (typeof price !== 'number') throw new Error(`The shop has no book called ${title}.`);
    return price;
  }
}
