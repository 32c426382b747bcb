// The composition root: it says which class stands behind each token.
import type { Container } from 'inversify';
import {
  AccessCheck,
  type Backends,
  Cacheable,
  CacheHandler,
  DatabaseAdapter,
  ElementFactory,
  type Environment,
  FileCache,
  FormGenerator,
  FormTheme,
  MemoryCache,
  NullCache,
  PageCache,
  PasswordCheck,
  Renderable,
  StackedTheme,
  WiringNotice,
} from 'plugboard';
import { notesModule } from '../src/notes/notes-module.js';

export const name = 'Starter';
export const version = '0.1.0';
export { entities, migrations } from '../entities/index.js';

/** `environment` reads settings of your own, for example to choose a class. */
export function configure(container: Container, backends: Backends, environment: Environment): void {
  const bind = container.bind.bind(container);

  bind(Cacheable).to(backends.cache).inSingletonScope(); // from CACHE_URL, or name a class: .to(FileCache)
  bind(DatabaseAdapter).to(backends.database).inSingletonScope(); // from DATABASE_URL
  bind(Renderable).to(WiringNotice); // every Renderable appears on every page

  bind(CacheHandler).toSelf().inSingletonScope();
  bind(PageCache).toSelf().inRequestScope();
  bind(FormGenerator).toSelf();
  bind(ElementFactory).toSelf().inSingletonScope();
  bind(FormTheme).to(StackedTheme).inSingletonScope();
  bind(AccessCheck).to(PasswordCheck).inSingletonScope(); // your own sign-in goes here

  container.load(notesModule); // one module for each feature
}

/** Services to check and open at the start although no controller needs them, such as timers. */
export const extraRoots = [];

/** What the running application may swap its cache to, at /wiring. */
export const swappableCaches = { memory: MemoryCache, file: FileCache, none: NullCache };
