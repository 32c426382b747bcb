// The project that Plugboard's own tests open: the demo as it is shipped. It stands apart from container/, so the tests
// pass whatever you bind there. It is plain JavaScript, so that a child process can load it with --project too.
import * as plugboard from 'plugboard';

export const name = 'Plugboard';
export const version = '1.2.3';
export const license = 'MIT';

// Of what entities/index.ts lists, only the users. A migration that you add to their table needs "User" in its name.
const listed = plugboard.ormConfig(plugboard.parseSettings({}));
export const entities = listed.entities.filter(({ name }) => name === 'User');
export const migrations = listed.migrations.filter(({ name }) => name.includes('User'));

export function configure(container, backends) {
  const bind = container.bind.bind(container);
  bind(plugboard.Cacheable).to(backends.cache).inSingletonScope();
  bind(plugboard.DatabaseAdapter).to(backends.database).inSingletonScope();
  bind(plugboard.Renderable).to(plugboard.WiringNotice);
  bind(plugboard.UserModel).toSelf();
  bind(plugboard.FormGenerator).toSelf();
  bind(plugboard.CacheHandler).toSelf().inSingletonScope();
  bind(plugboard.PageCache).toSelf().inRequestScope();
  bind(plugboard.ElementFactory).toSelf().inSingletonScope();
  bind(plugboard.FormTheme).to(plugboard.StackedTheme).inSingletonScope();
  bind(plugboard.AccessCheck).to(plugboard.PasswordCheck).inSingletonScope();
  container.load(plugboard.usersModule);
}

export const extraRoots = [plugboard.UserRecordFactory];
export const swappableCaches = { memory: plugboard.MemoryCache, file: plugboard.FileCache, none: plugboard.NullCache };
