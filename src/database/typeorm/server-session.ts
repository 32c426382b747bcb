import type { QueryRunner } from 'typeorm';
import { withDeadline } from '../../contracts/deadline.js';
import type { Semaphore } from './semaphore.js';
import { DatabaseUnavailableError } from '../../contracts/database-adapter.js';
import { NOT_ANSWERING, retryOnCollision, translate, unavailable } from '../driver-errors.js';
import type { Send, Session } from './guarded-runner.js';
import { requestSettings } from './session-settings.js';
import type { TimeLimits } from '../time-limits.js';

/** A client of `pg` or a connection of `mysql2`. */
interface Connection {
  processID?: number;
  destroy?(): void;
  end(): unknown;
}

/** The settings that each connection in the pool has been given. */
const applied = new WeakMap<Connection, string>();

/** A runner's use of one connection from the pool of PostgreSQL or MySQL, with a deadline for each statement. */
export class ServerSession implements Session {
  readonly #postgres: boolean;
  readonly #driver: Pick<QueryRunner, 'connect' | 'release'> & { query: Send };
  #connecting: Promise<void> | undefined;
  #connection: Connection | undefined;
  #keepsConnection = false;
  #inTransaction = false;
  #aborted = false;
  #released = false;
  #releaseSemaphore: (() => void) | undefined;

  constructor(
    runner: QueryRunner,
    private readonly transactions: Semaphore,
    private readonly limits: TimeLimits,
  ) {
    this.#postgres = runner.dataSource.options.type === 'postgres';
    this.#driver = {
      connect: runner.connect.bind(runner),
      query: runner.query.bind(runner) as Send,
      release: runner.release.bind(runner),
    };
    runner.connect = async () => {
      this.#keepsConnection ||= !this.#connection;
      if (!this.#connection) await runner.query('SELECT 1');
      return this.#connection;
    };
  }

  readonly send: Send = async (sql, parameters, structured) => {
    const run = async (): Promise<unknown> => {
      await (this.#connecting ??= this.#connect(sql));
      if (this.#aborted) throw new DatabaseUnavailableError('The connection to the database was given up.');
      return this.#driver.query(sql, parameters, structured);
    };
    const { statementMs } = this.limits;
    try {
      return await withDeadline(statementMs, this.#inTransaction ? run() : retryOnCollision(statementMs, run));
    } catch (cause) {
      const error = translate(cause, sql);
      // This connection may be dead, or lead to a server that is no longer the primary. So it is not used again.
      if (error instanceof DatabaseUnavailableError) this.abort();
      throw error;
    }
  };

  begin(sql: string): Promise<unknown> {
    this.#keepsConnection = this.#inTransaction = true;
    return this.send(sql);
  }

  /** After an error that the caller has caught, PostgreSQL's COMMIT rolls back and reports success. A SELECT fails. */
  async commit(sql: string): Promise<void> {
    await this.send(this.#postgres ? `SELECT 1; ${sql}` : sql);
    this.#inTransaction = false;
  }

  async rollBack(sql: string): Promise<void> {
    await this.send(sql);
    this.#inTransaction = false;
  }

  abort(): void {
    if (this.#aborted) return;
    this.#aborted = true;
    if (this.#connection?.destroy) this.#connection.destroy();
    else void this.#connection?.end();
    this.release();
  }

  /** A connection that arrives after its caller has given up goes back to the pool too. */
  release(): void {
    if (this.#released) return; // by now, another caller may have the connection
    this.#released = true;
    const release = (): void => {
      void this.#driver.release();
      this.#releaseSemaphore?.();
      this.#releaseSemaphore = undefined;
    };
    void Promise.resolve(this.#connecting).then(release, release);
  }

  async #connect(firstSql: string): Promise<void> {
    // Transactions may not take the whole pool: code inside them that reads through a model would wait for itself.
    if (this.#keepsConnection || firstSql.startsWith('SET TRANSACTION'))
      this.#releaseSemaphore = await this.transactions.acquire(this.limits.statementMs);
    const connection: Connection = await this.#driver.connect().catch((error: unknown) => {
      throw unavailable(NOT_ANSWERING, error);
    });
    if (this.#aborted) return;
    this.#connection = connection;
    const settings = requestSettings(this.#postgres, connection.processID, this.limits);
    if (applied.get(connection) !== settings) await this.#driver.query(settings);
    applied.set(connection, settings);
  }
}
