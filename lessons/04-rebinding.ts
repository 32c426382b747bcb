import { Container } from 'inversify';
import { Cacheable, MemoryCache, NullCache } from 'plugboard';
import { BookDatabase } from './shop/book-database.js';
import { Catalog } from './shop/catalog.js';
import { JsonDatabase } from './shop/json-database.js';

const container = new Container();
container.bind(Catalog).toSelf();

// 1. In the config: name another class on this line.
container.bind(BookDatabase).to(JsonDatabase);

// 2. By a setting: whoever starts the program chooses.
const cacheClass = process.env.SHOP_CACHE === 'none' ? NullCache : MemoryCache;
container.bind(Cacheable).to(cacheClass);

async function askTwice(name: string, catalog: Catalog): Promise<void> {
  console.log(`${name} has a ${catalog.cache.constructor.name}`);
  await catalog.price('Emma');
  await catalog.price('Emma');
}

const first = container.get(Catalog);
await askTwice('The first catalog', first);

// 3. At run time: `rebind` replaces the binding, for all that is built from now on.
container.rebind(Cacheable).to(NullCache);
await askTwice('A new catalog', container.get(Catalog));
await askTwice('The first catalog still', first);
