import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { injectable, optional, preDestroy } from 'inversify';
import { DataSource, type QueryRunner } from 'typeorm';
import { DeadlineError, withDeadline } from '../contracts/deadline.js';
import { Semaphore } from './semaphore.js';
import { inject } from '../contracts/inject.js';
import { StartError } from '../contracts/start-error.js';
import { cannotOpen } from './cannot-open.js';
import { LOCKED_TOO_LONG } from './driver-errors.js';
import { guardRunner, refuseLoneBegin } from './guarded-runner.js';
import { migrate } from './migrate.js';
import { OrmConfig } from './orm-config.js';
import { ServerSession } from './server-session.js';
import { createPrivateFile, prepareSqlite } from './sqlite-file.js';
import { sqliteRunnerFactory } from './sqlite-runner.js';
import type { SqliteConnection } from './sqlite-session.js';
import { RAISE_THE_LIMIT, timeLimitsOf } from './time-limits.js';

/** Connections that transactions leave to single statements. */
const SPARE_CONNECTIONS = 2;

const CLOSE_MS = 1000;

const ISOLATION_LEVELS = ['READ UNCOMMITTED', 'READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE'];

/** Opens, migrates and closes the one `DataSource` that `TypeOrmAdapter` and the features share. */
@injectable('Singleton')
export class Database {
  /** Set once it is open. */
  source: DataSource | undefined;
  readonly #holders = new Set<object>();
  #opening: Promise<DataSource> | undefined;
  readonly #opened: DataSource[] = [];

  /** A project may bind `OrmConfig` for each adapter alone. Then there is nothing to share. */
  constructor(@inject(OrmConfig) @optional() private config?: OrmConfig) {}

  openFor(holder: object): Promise<DataSource> {
    this.#holders.add(holder);
    return (this.#opening ??= this.#open());
  }

  /** It stays open while anyone else holds it. */
  async closeFor(holder: object): Promise<void> {
    this.#holders.delete(holder);
    if (this.#holders.size === 0) await this.close();
  }

  /** Keeps it open until the application closes. Once it is open this gives no promise, so `container.get` works. */
  openForFeatures(): DataSource | Promise<DataSource> {
    const opening = this.openFor(DataSource);
    return this.source ?? opening;
  }

  /** Whether an adapter can use this in place of its own. The first adapter may add options, as a subclass does. */
  canReplace(own: Database, adapter: object): boolean {
    const isFirst = this.#holders.size === 0;
    if (isFirst && isDeepStrictEqual(identityOf(this.config), identityOf(own.config))) this.config = own.config;
    if (!isDeepStrictEqual(this.config, own.config)) return false;
    this.#holders.add(adapter);
    return true;
  }

  @preDestroy()
  async close(): Promise<void> {
    this.#opening = undefined;
    this.source = undefined;
    for (const source of this.#opened.splice(0).reverse()) {
      // A frozen server never answers, and all that was answered is committed, so there is nothing to wait for.
      if (source.isInitialized) await withDeadline(CLOSE_MS, source.destroy()).catch(ignoreDeadline);
    }
  }

  async #open(): Promise<DataSource> {
    const { config } = this;
    if (!config) throw new StartError('DataSource needs a binding of OrmConfig that holds for the class Database.');
    try {
      const source = await (config.type === 'better-sqlite3' ? this.#openSqlite(config) : this.#openServer(config));
      return (this.source = refuseLoneBegin(source));
    } catch (error) {
      await this.close();
      throw cannotOpen(config, error);
    }
  }

  async #openServer(config: OrmConfig): Promise<DataSource> {
    const source = await this.#initialize(config);
    await using runner = source.createQueryRunner();
    await migrate(runner, config.migrations);

    const { poolSize = 10 } = config as { poolSize?: number };
    const atOnce = Math.max(1, poolSize - SPARE_CONNECTIONS);
    const transactions = new Semaphore(
      atOnce,
      `The database has no connection free for another transaction. ${RAISE_THE_LIMIT}`,
    );
    const limits = timeLimitsOf(config);
    const create = source.driver.createQueryRunner.bind(source.driver);
    source.driver.createQueryRunner = (mode) => {
      const runner = create(mode);
      return guardRunner(runner, new ServerSession(runner, transactions, limits), limits);
    };
    return source;
  }

  async #openSqlite(config: OrmConfig & { type: 'better-sqlite3' }): Promise<DataSource> {
    // A second connection cannot see a database in memory, so a private file takes its place.
    const scratch = config.database === ':memory:' && (await scratchFolder());
    const database = scratch ? join(scratch, 'database') : config.database;
    const hasOneConnection = database === ':memory:';
    try {
      await createPrivateFile(database);
      const source = await this.#initialize({ ...config, database });
      const prepare = async (runner: QueryRunner): Promise<SqliteConnection> => {
        await prepareSqlite(runner, config.migrations, { durable: !scratch });
        return { runner, handle: await runner.connect() };
      };
      const shared = await prepare(source.createQueryRunner());
      const noSchema = { entities: [], dropSchema: false, synchronize: false };
      const second = hasOneConnection ? source : await this.#initialize({ ...config, ...noSchema, database });
      const exclusive = await prepare(second.createQueryRunner());

      const writeLock = hasOneConnection
        ? new Semaphore(0, 'A transaction on sqlite::memory: needs a temporary folder that can be written.')
        : new Semaphore(1, LOCKED_TOO_LONG);
      const connections = { shared, exclusive, writeLock, limits: timeLimitsOf(config) };
      // Transactions that run one after the other are serializable, which meets any level that is asked for.
      Object.assign(source.driver, { supportedIsolationLevels: ISOLATION_LEVELS });
      source.driver.createQueryRunner = sqliteRunnerFactory(connections);
      return source;
    } finally {
      // The open connections keep the file alive with no name, so not even a crash leaves it behind. Windows refuses.
      if (scratch) await rm(scratch, { recursive: true }).catch(() => {});
    }
  }

  async #initialize(config: OrmConfig): Promise<DataSource> {
    const source = new DataSource(config);
    this.#opened.push(source);
    return source.initialize();
  }
}

function identityOf(config: OrmConfig | undefined): unknown[] | undefined {
  return config && [config.database, 'url' in config && config.url, config.entities, config.migrations];
}

function scratchFolder(): Promise<string | undefined> {
  return mkdtemp(join(tmpdir(), 'plugboard-memory-')).catch(() => undefined);
}

function ignoreDeadline(error: unknown): void {
  if (!(error instanceof DeadlineError)) throw error;
}
