import { DataSource, type DataSourceOptions, type MigrationInterface } from 'typeorm';
import { entities, migrations } from './entities/index.js';
import { readEnvironment } from './src/settings/environment.js';
import { parseSettings, type Settings } from './src/settings/settings.js';

type Options = DataSourceOptions & { migrations: (new () => MigrationInterface)[] };

/** Long enough for a start on a busy machine. A request does not wait for it: it has a shorter deadline of its own. */
const CONNECT_MS = 6000;

export function ormConfig({ database: { kind, location } }: Pick<Settings, 'database'>): Options {
  // `synchronize` would drop a renamed column with its data. The schema changes by migration only.
  const schema = { entities, migrations, synchronize: false };
  const pool = { url: location, poolSize: 10 };

  if (kind === 'postgres')
    return { ...schema, ...pool, type: 'postgres', connectTimeoutMS: CONNECT_MS, installExtensions: false };
  if (kind === 'mysql') {
    const extra = { uri: location, queueLimit: 1000 };
    return { ...schema, ...pool, type: 'mysql', connectTimeout: CONNECT_MS, charset: 'utf8mb4', extra };
  }
  // With no timeout a locked file fails at once, and the adapter waits without blocking the event loop.
  return { ...schema, type: 'better-sqlite3', database: kind.startsWith('sqlite') ? location : ':memory:', timeout: 0 };
}

/** TypeORM's command line awaits this. The application does not, so importing this file reads no settings. */
export default {
  // oxlint-disable-next-line unicorn/no-thenable
  then(resolve: (source: DataSource) => void): void {
    process.umask(0o077); // a database that the command line creates is as private as one that the server creates
    resolve(new DataSource(ormConfig(parseSettings(readEnvironment()))));
  },
};
