import type { QueryRunner } from 'typeorm';
import type { Migration } from './orm-config.js';

/** How each database keeps a second instance waiting while the first one migrates. */
const SQLITE = {
  lock: ['BEGIN IMMEDIATE'],
  commit: 'COMMIT',
  abort: 'ROLLBACK',
  id: 'integer PRIMARY KEY AUTOINCREMENT',
};
const POSTGRES = {
  ...SQLITE,
  lock: ['BEGIN', "SELECT pg_advisory_xact_lock(hashtext('migrations'))"],
  id: 'serial PRIMARY KEY',
};
const MYSQL = {
  lock: ["SELECT GET_LOCK(MD5(CONCAT('migrations ', DATABASE())), 86400)"],
  commit: 'SELECT RELEASE_ALL_LOCKS()',
  abort: 'SELECT RELEASE_ALL_LOCKS()',
  id: 'integer PRIMARY KEY AUTO_INCREMENT',
};

/**
 * Runs the pending migrations, and records them as TypeORM's command line does. TypeORM's own runner takes no lock,
 * accepts a database from a newer release, and cannot drive the `sqlite3` package.
 */
export async function migrate(runner: QueryRunner, migrations: Migration[]): Promise<void> {
  const { type } = runner.dataSource.options;
  const dialect = type === 'postgres' ? POSTGRES : type === 'mysql' ? MYSQL : SQLITE;
  for (const statement of dialect.lock) await runner.query(statement);
  try {
    await runner.query(
      `CREATE TABLE IF NOT EXISTS migrations (id ${dialect.id}, timestamp bigint NOT NULL, name varchar(255) NOT NULL)`,
    );
    const applied = ((await runner.query('SELECT name FROM migrations')) as { name: string }[]).map(({ name }) => name);

    const unknown = applied.find((name) => !migrations.some((migration) => migration.name === name));
    if (unknown) throw new Error(`a newer release wrote it (it has the migration ${unknown}). Run that release.`);

    for (const Pending of migrations.filter(({ name }) => !applied.includes(name))) {
      const [timestamp] = /\d{13}$/.exec(Pending.name) ?? [];
      if (!timestamp) throw new Error(`the name of the migration ${Pending.name} must end in a 13-digit timestamp.`);
      await new Pending().up(runner);
      await runner.query(`INSERT INTO migrations (timestamp, name) VALUES (${timestamp}, '${Pending.name}')`);
    }
    await runner.query(dialect.commit);
  } catch (error) {
    await runner.query(dialect.abort).catch(() => {}); // the first error is the one that explains
    throw error;
  }
}
