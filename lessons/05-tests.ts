import assert from 'node:assert/strict';
import { NullCache } from 'plugboard';
import { createTestApp, stub } from 'plugboard/testing';
import { BookDatabase } from './shop/book-database.js';
import { Catalog } from './shop/catalog.js';
import * as shop from './shop/shop-project.js';

// 1. A unit test: one class, and no container.
const database = stub(BookDatabase, { netPrice: async () => 20 });
assert.equal(await new Catalog(database, new NullCache()).price('Any book'), 22);
console.log('The tax is right');

// 2. A mock can also record how it was called.
const asked: string[] = [];
const recorder = stub(BookDatabase, {
  async netPrice(title) {
    asked.push(title);
    return 20;
  },
});
await new Catalog(recorder, new NullCache()).price('Emma');
assert.deepEqual(asked, ['Emma']);
console.log('The catalog asks for the right book');

// 3. A test app: the whole application, with one binding replaced.
await using app = await createTestApp({
  project: shop,
  rebind: (container) => container.rebind(BookDatabase).toConstantValue(database),
});
assert.equal(await app.container.get(Catalog).price('Any book'), 22);
console.log('The test app uses the stub');
