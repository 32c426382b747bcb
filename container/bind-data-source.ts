import type { Container } from 'inversify';
import { DataSource } from 'typeorm';
import { DatabaseAdapter } from '../src/contracts/database-adapter.js';
import { StartError } from '../src/contracts/start-error.js';
import { Database } from '../src/database/database.js';
import { Sqlite3Adapter } from '../src/database/sqlite3-adapter.js';
import { Settings } from '../src/settings/settings.js';
import { boundClass } from '../kit/src/bound-class.js';
import { inspect } from '../kit/src/inspect.js';
import { clashes } from './clashes.js';

/** Call it once all else is bound, since it yields to a binding of the project's own. Nothing opens until it is asked for. */
export function bindDataSource(container: Container, settings: Settings): void {
  if (container.isBound(DataSource)) return;
  if (obstacle(container, settings) && canDoWithout(container)) return;

  function sourceOf(database: Database, settings: Settings): DataSource | Promise<DataSource> {
    const reason = obstacle(container, settings);
    if (reason) throw new StartError(`A feature asks for TypeORM's DataSource, ${reason}`);
    return database.openForFeatures();
  }
  const ours = container
    .bind(DataSource)
    .toResolvedValue(sourceOf, [Database, Settings])
    .inSingletonScope()
    .whenDefault();

  // `isBound` misses one that holds for some classes only.
  if (clashes(container, DataSource)) container.unbind(ours.getIdentifier());
}

/** Some feature asks for it, and each that does has marked it as optional. */
function canDoWithout(container: Container): boolean {
  const askers = inspect(container).unbound.filter(({ token }) => token === DataSource.name);
  return askers.length > 0 && askers.every((asker) => 'optional' in asker && asker.optional);
}

function obstacle(container: Container, { database: { kind } }: Settings): string | undefined {
  if (kind === 'sqlite3' || kind === 'memory' || kind === 'module') {
    return (
      `but DATABASE_URL is ${kind === 'module' ? 'a module' : `${kind}:`}, which TypeORM cannot open. ` +
      'Use sqlite:PATH, sqlite::memory:, postgres://… or mysql://….'
    );
  }
  if (boundClass(container, DatabaseAdapter) !== Sqlite3Adapter) return undefined;
  return 'which cannot share a file with Sqlite3Adapter. Bind TypeOrmAdapter.';
}
