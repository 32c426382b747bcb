import type { DataSource } from 'typeorm';
import { entities, migrations } from './entities/index.js';
import { CommandLineSource } from './src/database/command-line-source.js';
import type { Migration, OrmConfig } from './src/database/orm-config.js';
import { timeLimitsOf } from './src/database/time-limits.js';
import { readEnvironment } from './src/settings/environment.js';
import { mysqlOptions } from './src/settings/mysql-url.js';
import { postgresOptions } from './src/settings/postgres-url.js';
import { parseSettings, type Settings } from './src/settings/settings.js';

/** Long enough for a start on a busy machine. A request does not wait for it: it has a deadline of its own. */
const CONNECT_MS = 6000;
/** A NAT or firewall forgets an idle connection and tells neither end, so the pool closes it first. */
const IDLE_MS = 10_000;
const POOL_SIZE = 10;

export function ormConfig({
  database: { kind, location },
  databaseTimeout,
}: Pick<Settings, 'database' | 'databaseTimeout'>): OrmConfig & { migrations: Migration[] } {
  // `synchronize` would drop a renamed column with its data. The schema changes by migration only.
  const common = { entities, migrations, synchronize: false, databaseTimeout };

  if (kind === 'postgres') {
    const { url, extra } = postgresOptions(location);
    // `pg` also ends the wait for a free connection after this time, so it must outlast a statement's.
    const connectTimeoutMS = Math.max(CONNECT_MS, timeLimitsOf(common).statementMs + 1000);
    const pool = { poolSize: POOL_SIZE, connectTimeoutMS, extra: { ...extra, idleTimeoutMillis: IDLE_MS } };
    return { ...common, ...pool, type: 'postgres', url, installExtensions: false };
  }
  if (kind === 'mysql') {
    const { url, ssl, extra } = mysqlOptions(location);
    // mysql2 looks for idle connections only if `maxIdle` is below the pool's size.
    const limits = { queueLimit: 1000, maxIdle: POOL_SIZE - 1, idleTimeout: IDLE_MS };
    const pool = { poolSize: POOL_SIZE, connectTimeout: CONNECT_MS, extra: { ...extra, ...limits } };
    return { ...common, ...pool, type: 'mysql', url, ssl, charset: 'utf8mb4', timezone: 'Z' };
  }
  // With no timeout a locked file fails at once, and the adapter waits without blocking the event loop.
  return { ...common, type: 'better-sqlite3', database: kind.startsWith('sqlite') ? location : ':memory:', timeout: 0 };
}

/** TypeORM's command line awaits this. The application does not, so importing this file reads no settings. */
export default {
  // oxlint-disable-next-line unicorn/no-thenable
  then(resolve: (source: DataSource) => void): void {
    process.umask(0o077); // a database that the command line creates is as private as one that the server creates
    resolve(new CommandLineSource(ormConfig(parseSettings(readEnvironment()))));
  },
};
