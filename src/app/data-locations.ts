import type { Container } from 'inversify';
import { DataSource, type DataSourceOptions } from 'typeorm';
import { Registry } from '../../kit/src/for-application.js';
import { DatabaseAdapter } from '../contracts/database-adapter.js';
import { MemoryAdapter } from '../database/memory-adapter.js';
import { OrmConfig } from '../database/orm-config.js';
import { Sqlite3Adapter } from '../database/sqlite3-adapter.js';
import { TypeOrmAdapter } from '../database/typeorm-adapter.js';

/**
 * A feature that takes the `DataSource` does not follow the binding of `DatabaseAdapter`. So if one is open, this says
 * where each of the two stores its rows. It names no user and no password.
 */
export async function dataLocations(container: Container): Promise<Record<string, string>> {
  const bindings = new Registry(container).of(DataSource);
  const source = await bindings.find((binding) => binding.built())?.built()?.value;
  if (!(source instanceof DataSource)) return {};

  const config = await container.getAsync(OrmConfig, { optional: true });
  // For sqlite::memory:, the DataSource's own options name a temporary file.
  const isFromConfig = config && source.options.entities === config.entities;
  const [adapter] = await container.getAllAsync(DatabaseAdapter);
  return {
    ...(adapter && { DatabaseAdapter: locationOfAdapter(adapter, config) }),
    DataSource: locationOf(isFromConfig ? config : source.options),
  };
}

function locationOfAdapter(adapter: DatabaseAdapter, config: OrmConfig | undefined): string {
  if (adapter instanceof MemoryAdapter) return 'memory';
  if (config && (adapter instanceof TypeOrmAdapter || adapter instanceof Sqlite3Adapter)) return locationOf(config);
  return `the place that ${adapter.constructor?.name ?? 'it'} chooses`;
}

function locationOf(options: DataSourceOptions): string {
  if (options.type === 'better-sqlite3')
    return options.database === ':memory:' ? 'memory' : `the file ${options.database}`;
  const url = 'url' in options ? URL.parse(String(options.url)) : null;
  return url ? `${options.type}://${url.host}${url.pathname}` : `a ${options.type} database`;
}
