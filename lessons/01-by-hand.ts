import { type Cacheable, MemoryCache, NullCache } from 'plugboard';
import type { BookDatabase } from './shop/book-database.js';
import { JsonDatabase } from './shop/json-database.js';

// Before: the class makes what it needs.
class OldCatalog {
  private readonly database = new JsonDatabase();
  private readonly cache = new MemoryCache();

  async price(title: string): Promise<number> {
    const net = Number((await this.cache.get(title)) ?? (await this.database.netPrice(title)));
    await this.cache.set(title, net);
    return net + net / 10;
  }
}

// After: the class is given what it needs. The method is the same.
class Catalog {
  constructor(
    private readonly database: BookDatabase,
    private readonly cache: Cacheable,
  ) {}

  async price(title: string): Promise<number> {
    const net = Number((await this.cache.get(title)) ?? (await this.database.netPrice(title)));
    await this.cache.set(title, net);
    return net + net / 10;
  }
}

async function testTax(name: string, catalog: OldCatalog | Catalog): Promise<void> {
  const price = await catalog.price('Emma');
  console.log(`${name}: a book of 20 should cost 22 with tax. It costs ${price}: ${price === 22 ? 'pass' : 'FAIL'}`);
}

// This test can only use the shop's real data, in which someone has raised the price of Emma to 30.
await testTax('Before', new OldCatalog());

// This test brings its own data.
const testDatabase: BookDatabase = { netPrice: async () => 20 };
await testTax('After', new Catalog(testDatabase, new NullCache()));

// The shop uses the same class, with the real parts.
const catalog = new Catalog(new JsonDatabase(), new MemoryCache());
console.log('In the shop, Emma costs', await catalog.price('Emma'));
