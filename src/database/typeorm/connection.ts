import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DataSource, QueryRunner } from 'typeorm';
import { DeadlineError, withDeadline } from '../../contracts/deadline.js';
import { cannotOpen } from '../cannot-open.js';
import { LOCKED_TOO_LONG } from '../driver-errors.js';
import { GuardedSource, guardRunner } from './guarded-runner.js';
import { migrate } from './migrate.js';
import type { OrmConfig } from '../orm-config.js';
import { Semaphore } from './semaphore.js';
import { ServerSession } from './server-session.js';
import { createPrivateFile, prepareSqlite } from '../sqlite-file.js';
import { sqliteRunnerFactory } from './sqlite-runner.js';
import type { SqliteConnection } from './sqlite-session.js';
import { RAISE_THE_LIMIT, timeLimitsOf } from '../time-limits.js';

/** Transactions may not use this many of the pool's connections, so that a single statement always finds one. */
const SPARE_CONNECTIONS = 2;

const CLOSE_MS = 1000;

const ISOLATION_LEVELS = ['READ UNCOMMITTED', 'READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE'];

/** Opens and migrates a `DataSource` for its first user, and closes it after its last one. */
export class Connection {
  /** Set once it is open. */
  source: DataSource | undefined;
  readonly #users = new Set<object>();
  #opening: Promise<DataSource> | undefined;
  readonly #opened: DataSource[] = [];

  constructor(readonly config: OrmConfig) {}

  get isInUse(): boolean {
    return this.#users.size > 0;
  }

  openFor(user: object): Promise<DataSource> {
    this.#users.add(user);
    return (this.#opening ??= this.#open());
  }

  async closeFor(user: object): Promise<void> {
    this.#users.delete(user);
    if (this.#users.size === 0) await this.close();
  }

  async close(): Promise<void> {
    this.#opening = undefined;
    this.source = undefined;
    for (const source of this.#opened.splice(0).reverse()) {
      // A frozen server would never answer. Giving up loses nothing, because every finished write is committed.
      if (source.isInitialized) await withDeadline(CLOSE_MS, source.destroy()).catch(ignoreDeadline);
    }
  }

  async #open(): Promise<DataSource> {
    const { config } = this;
    try {
      const source = await (config.type === 'better-sqlite3' ? this.#openSqlite(config) : this.#openServer(config));
      return (this.source = source);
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
      // Open connections can still use a deleted file, so not even a crash leaves it behind. On Windows this fails.
      if (scratch) await rm(scratch, { recursive: true }).catch(() => {});
    }
  }

  async #initialize(config: OrmConfig): Promise<DataSource> {
    const source = new GuardedSource(config);
    this.#opened.push(source);
    return source.initialize();
  }
}

function scratchFolder(): Promise<string | undefined> {
  return mkdtemp(join(tmpdir(), 'plugboard-memory-')).catch(() => undefined);
}

function ignoreDeadline(error: unknown): void {
  if (!(error instanceof DeadlineError)) throw error;
}
