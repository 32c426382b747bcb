import type { Container } from 'inversify';
import { type Backends, Cacheable, createApp, type Environment, MemoryCache, NullCache } from 'plugboard';
import { z } from 'zod';
import { bindServer } from './shop/bind-server.js';
import { BookDatabase } from './shop/book-database.js';
import { Catalog } from './shop/catalog.js';
import { JsonDatabase } from './shop/json-database.js';

const schema = z.object({ SHOP_CACHE: z.enum(['memory', 'none']).default('memory') });

function configure(container: Container, _backends: Backends, environment: Environment): void {
  const { SHOP_CACHE } = environment.read(schema);
  container.bind(Cacheable).to(SHOP_CACHE === 'none' ? NullCache : MemoryCache);

  container.bind(BookDatabase).to(JsonDatabase);
  container.bind(Catalog).toSelf();
  bindServer(container);
}

async function askTwice(name: string, catalog: Catalog): Promise<void> {
  console.log(`${name} has a ${catalog.cache.constructor.name}`);
  await catalog.price('Emma');
  await catalog.price('Emma');
}

try {
  // `await using` closes the application at the end of the block.
  await using app = await createApp({ project: { configure } });
  const { container } = app;
  const first = container.get(Catalog);
  await askTwice('The first catalog', first);

  container.rebind(Cacheable).to(NullCache);
  await askTwice('A new catalog', container.get(Catalog));
  await askTwice('The first catalog still', first);
} catch (error) {
  console.log((error as Error).message);
  process.exitCode = 1;
}
