// The composition root: it says which class stands behind each token.
import type { Container } from 'inversify';
import {
  AccessCheck,
  type Backends,
  Cacheable,
  CacheHandler,
  ElementFactory,
  FormGenerator,
  FormTheme,
  PasswordCheck,
  StackedTheme,
} from 'plugboard';
import { notesModule } from '../src/notes/notes-module.js';

export const name = 'Starter';
export const version = '0.1.0';
export { entities, migrations } from '../entities/index.js';

export function configure(container: Container, backends: Backends): void {
  container.bind(Cacheable).to(backends.cache).inSingletonScope(); // the class that CACHE_URL names
  container.bind(CacheHandler).toSelf().inSingletonScope();

  container.bind(FormGenerator).toSelf();
  container.bind(ElementFactory).toSelf().inSingletonScope();
  container.bind(FormTheme).to(StackedTheme).inSingletonScope();
  container.bind(AccessCheck).to(PasswordCheck).inSingletonScope(); // your own sign-in goes here

  container.load(notesModule); // one module for each feature
}

/** Services to check and open at the start although no controller needs them, such as timers. */
export const extraRoots = [];
