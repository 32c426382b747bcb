import assert from 'node:assert/strict';
import { type Json, NullCache } from 'plugboard';
import { cacheableContract, createTestApp, stub } from 'plugboard/testing';
import { BookDatabase } from './shop/book-database.js';
import { Catalog } from './shop/catalog.js';
import { shopModule } from './shop/shop-module.js';

const database = stub(BookDatabase, { netPrice: async () => 20 });

// 1. A unit test: one class, and no container.
assert.equal(await new Catalog(database, new NullCache()).price('Any book'), 22);
console.log('The unit test passes');

// 2. A test app: the whole application, with one binding replaced.
await using app = await createTestApp({
  rebind(container) {
    container.load(shopModule);
    container.rebind(BookDatabase).toConstantValue(database);
  },
});
assert.deepEqual(await (await app.fetch('/api/prices/Emma')).json(), { price: 22 });
console.log('The test through HTTP passes');

// 3. A contract suite: does this fake behave as a real cache does?
class FakeCache {
  private readonly entries = new Map<string, Json>();
  get = async (key: string): Promise<Json | undefined> => this.entries.get(key);
  set = async (key: string, value: Json): Promise<void> => void this.entries.set(key, value);
  exists = async (key: string): Promise<boolean> => this.entries.has(key);
  delete = async (key: string): Promise<boolean> => this.entries.delete(key);
  clear = async (): Promise<void> => this.entries.clear();
}
for (const rule of cacheableContract(() => new FakeCache())) {
  await rule.run().catch(() => console.log(`FakeCache breaks the rule: ${rule.name}`));
}
