// The composition root: the one place that says which class stands behind each token.
import type { Container } from 'inversify';
import type { Backends } from '../src/app/backends.js';
import { CacheHandler, FileCache, MemoryCache, NullCache, PageCache } from '../src/cache/index.js';
import { Cacheable } from '../src/contracts/cacheable.js';
import { DatabaseAdapter } from '../src/contracts/database-adapter.js';
import { Renderable } from '../src/contracts/renderable.js';
import { ElementFactory, FormGenerator, FormTheme, StackedTheme } from '../src/forms/index.js';
import { AccessCheck, PasswordCheck } from '../src/http/index.js';
import { WiringNotice } from '../src/render/wiring-notice.js';
import { UserModel, UserRecordFactory, usersModule } from '../src/users/index.js';

/**
 * Plugboard calls this when it starts. `backends` holds two classes, chosen by the environment variables CACHE_URL and
 * DATABASE_URL. By default they are MemoryCache and TypeOrmAdapter.
 */
export function configure(container: Container, backends: Backends): void {
  // Whoever asks for the token gets an instance of the class: a new one, or with `inSingletonScope`, one that all share.
  // Share what holds data or a connection. To rebind a token, name another class: `.to(FileCache)`.
  container.bind(Cacheable).to(backends.cache).inSingletonScope();
  container.bind(DatabaseAdapter).to(backends.database).inSingletonScope();
  container.bind(Renderable).to(WiringNotice); // a piece of HTML for the footer of every page

  // A class can be its own token.
  container.bind(UserModel).toSelf(); // shows constructor injection
  container.bind(FormGenerator).toSelf(); // shows setter injection
  container.bind(CacheHandler).toSelf().inSingletonScope(); // models use the Cacheable through this

  container.load(usersModule); // one module for each feature

  // On a first reading, you can skip the rest of this file.
  container.bind(PageCache).toSelf().inRequestScope(); // a cache whose entries a page carries to the browser
  container.bind(ElementFactory).toSelf().inSingletonScope(); // makes the HTML element for a form's field
  container.bind(FormTheme).to(StackedTheme).inSingletonScope(); // optional: forms work without this line
  container.bind(AccessCheck).to(PasswordCheck).inSingletonScope(); // decides who may send requests
}

/** Shown on every page. */
export const name = 'Plugboard';

/** The database's tables, and the steps that create them. */
export { entities, migrations } from '../entities/index.js';

/** When Plugboard starts, it builds all that the routes need. List here what else it must check and build. */
export const extraRoots = [UserRecordFactory];

/** The page /wiring has a button for each of these, which changes the cache while the server runs. */
export const swappableCaches = { memory: MemoryCache, file: FileCache, none: NullCache };
