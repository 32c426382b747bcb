import type { QueryRunner } from 'typeorm';
import { guardRunner } from './guarded-runner.js';
import { type SqliteConnections, SqliteSession } from './sqlite-session.js';

/** A query runner for one caller. TypeORM has only one on SQLite, so this is a new object of that one's class. */
export function createSqliteRunner(connections: SqliteConnections): QueryRunner {
  const original = connections.shared.runner;
  const Runner = original.constructor as new (driver: unknown) => QueryRunner;
  const session = new SqliteSession(connections);
  const runner = Object.assign(new Runner(original.dataSource.driver), {
    connect: () => session.runner.connect(),
    // TypeORM's own three turn foreign keys off for every caller, and can leave them off when they fail.
    beforeMigration: async () => void (session.isChangingSchema = true),
    afterMigration: async () => void (session.isChangingSchema = false),
    clearDatabase(database?: string): Promise<void> {
      const before = session.isChangingSchema;
      session.isChangingSchema = true;
      return original.clearDatabase.call(runner, database).finally(() => (session.isChangingSchema = before));
    },
  });
  return guardRunner(runner, session, connections.limits);
}
