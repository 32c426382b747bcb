import type { QueryRunner } from 'typeorm';
import { guardRunner } from './guarded-runner.js';
import { type SqliteConnections, SqliteSession } from './sqlite-session.js';

/** Gives a function that makes a query runner for each caller. TypeORM has only one on SQLite, and hides its class. */
export function sqliteRunnerFactory(connections: SqliteConnections): () => QueryRunner {
  const { constructor, dataSource } = connections.shared.runner;

  class SqliteRunner extends (constructor as new (driver: unknown) => QueryRunner) {
    readonly session = new SqliteSession(connections);

    override connect(): Promise<unknown> {
      return this.session.runner.connect();
    }

    // TypeORM's versions of the next three turn foreign keys off for every caller, and can leave them off.
    override async beforeMigration(): Promise<void> {
      this.session.isChangingSchema = true;
    }

    override async afterMigration(): Promise<void> {
      this.session.isChangingSchema = false;
    }

    override clearDatabase(database?: string): Promise<void> {
      const before = this.session.isChangingSchema;
      this.session.isChangingSchema = true;
      return super.clearDatabase(database).finally(() => (this.session.isChangingSchema = before));
    }
  }

  return () => {
    const runner = new SqliteRunner(dataSource.driver);
    return guardRunner(runner, runner.session, connections.limits);
  };
}
