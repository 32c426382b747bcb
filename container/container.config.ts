// The composition root: it says which class stands behind each token. New to these words? See lessons/README.md.
import type { Container } from 'inversify';
import type { Backends } from '../src/app/backends.js';
import { CacheHandler } from '../src/cache/cache-handler.js';
import { FileCache } from '../src/cache/file-cache.js';
import { MemoryCache } from '../src/cache/memory-cache.js';
import { NullCache } from '../src/cache/null-cache.js';
import { PageCache } from '../src/cache/page-cache.js';
import { Cacheable } from '../src/contracts/cacheable.js';
import { DatabaseAdapter } from '../src/contracts/database-adapter.js';
import { Renderable } from '../src/contracts/renderable.js';
import { ElementFactory } from '../src/forms/element-factory.js';
import { FormGenerator } from '../src/forms/form-generator.js';
import { FormTheme } from '../src/forms/form-theme.js';
import { StackedTheme } from '../src/forms/stacked-theme.js';
import { AccessCheck } from '../src/http/access-check.js';
import { PasswordCheck } from '../src/http/password-check.js';
import { WiringNotice } from '../src/render/wiring-notice.js';
import { UserModel } from '../src/users/user-model.js';
import { UserRecordFactory } from '../src/users/user-record.js';
import { usersModule } from '../src/users/users-module.js';

export const name = 'Plugboard';
export { entities, migrations } from '../entities/index.js';

export function configure(container: Container, backends: Backends): void {
  const bind = container.bind.bind(container);

  bind(Cacheable).to(backends.cache).inSingletonScope(); // from CACHE_URL, or name a class: .to(FileCache)
  bind(DatabaseAdapter).to(backends.database).inSingletonScope(); // from DATABASE_URL
  bind(Renderable).to(WiringNotice); // every Renderable appears on every page

  bind(UserModel).toSelf(); // constructor injection
  bind(FormGenerator).toSelf(); // setter injection

  bind(CacheHandler).toSelf().inSingletonScope();
  bind(PageCache).toSelf().inRequestScope();
  bind(ElementFactory).toSelf().inSingletonScope();
  bind(FormTheme).to(StackedTheme).inSingletonScope(); // optional: forms work without this line
  bind(AccessCheck).to(PasswordCheck).inSingletonScope(); // your own sign-in goes here

  container.load(usersModule); // one module for each feature
}

/** Checked and opened at start-up although no controller needs them. */
export const extraRoots = [UserRecordFactory];

/** What the running application may swap its cache to, besides `configured`. */
export const swappableCaches = { memory: MemoryCache, file: FileCache, none: NullCache };
