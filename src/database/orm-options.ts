import type { DataSourceOptions } from 'typeorm';
import { mysqlOptions } from '../settings/mysql-url.js';
import { postgresOptions } from '../settings/postgres-url.js';
import type { Settings } from '../settings/settings.js';
import type { Migration, OrmConfig } from './orm-config.js';
import { timeLimitsOf } from './time-limits.js';

/** Long enough for a start on a busy machine. A request does not wait for it: it has a deadline of its own. */
const CONNECT_MS = 6000;
/** A NAT or firewall forgets an idle connection and tells neither end, so the pool closes it first. */
const IDLE_MS = 10_000;
const POOL_SIZE = 10;

export type DatabaseSettings = Pick<Settings, 'database' | 'databaseTimeout'>;

export interface Tables {
  entities?: DataSourceOptions['entities'];
  /** Oldest first. */
  migrations?: readonly Migration[];
}

/** What a project says about its database. */
export interface OrmProject extends Tables {
  /** For a project that needs other options of TypeORM than `ormOptions` gives, such as subscribers. */
  ormConfig?(settings: DatabaseSettings, tables: Tables): OrmConfig;
}

export function ormConfigOf(project: OrmProject, settings: DatabaseSettings): OrmConfig {
  return project.ormConfig?.(settings, project) ?? ormOptions(settings, project);
}

/** TypeORM's options for the database that `DATABASE_URL` names. */
export function ormOptions(
  { database: { kind, location }, databaseTimeout }: DatabaseSettings,
  { entities = [], migrations = [] }: Tables,
): OrmConfig & { migrations: Migration[] } {
  // `synchronize` would drop a renamed column with its data. The schema changes by migration only.
  const common = { entities, migrations: [...migrations], synchronize: false, databaseTimeout };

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
