import { Container } from 'inversify';
import { Cacheable, MemoryCache, NullCache } from 'plugboard';
import { BookDatabase } from './shop/book-database.js';
import { Catalog } from './shop/catalog.js';
import { JsonDatabase } from './shop/json-database.js';

async function askTwice(name: string, catalog: Catalog): Promise<void> {
  console.log(`${name} has a ${catalog.cache.constructor.name}`);
  await catalog.price('Emma');
  await catalog.price('Emma');
}

const container = new Container();
container.bind(Cacheable).to(MemoryCache);
container.bind(BookDatabase).to(JsonDatabase);
container.bind(Catalog).toSelf();

const first = container.get(Catalog);
await askTwice('The first catalog', first);

container.rebind(Cacheable).to(NullCache);
await askTwice('A new catalog', container.get(Catalog));
await askTwice('The first catalog still', first);
