// The shop's composition root, for the lessons that open it as an application.
import type { Container } from 'inversify';
import { Cacheable, MemoryCache } from 'plugboard';
import { bindServer } from './bind-server.js';
import { BookDatabase } from './book-database.js';
import { Catalog } from './catalog.js';
import { JsonDatabase } from './json-database.js';

export function configure(container: Container): void {
  bindServer(container);
  container.bind(BookDatabase).to(JsonDatabase);
  container.bind(Cacheable).to(MemoryCache);
  container.bind(Catalog).toSelf();
}
