import type { Container } from 'inversify';
import { DataSource } from 'typeorm';
import { ormConfig } from '../ormconfig.js';
import { DatabaseAdapter } from '../src/contracts/database-adapter.js';
import { StartError } from '../src/contracts/start-error.js';
import { Database } from '../src/database/database.js';
import { OrmConfig } from '../src/database/orm-config.js';
import { Sqlite3Adapter } from '../src/database/sqlite3-adapter.js';
import { Settings } from '../src/settings/settings.js';
import { boundClass } from '../src/wiring/bound-class.js';
import { inspect } from '../src/wiring/inspect.js';

/** Nothing opens until `TypeOrmAdapter` or a feature asks. Call what this returns once all else is bound. */
export function bindDataSource(container: Container): () => void {
  function sourceOf(database: Database, settings: Settings): DataSource | Promise<DataSource> {
    const { kind } = settings.database;
    if (kind === 'sqlite3' || kind === 'memory' || kind === 'module') {
      throw new StartError(
        `A feature asks for TypeORM's DataSource, but DATABASE_URL is ${kind === 'module' ? 'a module' : `${kind}:`}, ` +
          'which TypeORM cannot open. Use sqlite:PATH, sqlite::memory:, postgres://… or mysql://….',
      );
    }
    if (boundClass(container, DatabaseAdapter) === Sqlite3Adapter) {
      throw new StartError(
        "A feature asks for TypeORM's DataSource, which cannot share a file with Sqlite3Adapter. Bind TypeOrmAdapter.",
      );
    }
    return database.lend();
  }

  container.bind(OrmConfig).toResolvedValue(ormConfig, [Settings]).inSingletonScope();
  container.bind(Database).toSelf().inSingletonScope();
  const ours = container
    .bind(DataSource)
    .toResolvedValue(sourceOf, [Database, Settings])
    .inSingletonScope()
    .whenDefault();

  return function yieldToOwnDataSource(): void {
    if (inspect(container, [{ token: DataSource, all: true }]).roots.length > 1) container.unbind(ours.getIdentifier());
  };
}
