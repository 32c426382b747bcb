import type { QueryRunner } from 'typeorm';
import { runMigration } from './migration-step.js';
import type { Migration } from '../orm-config.js';
import { keepSchema, MYSQL_MIGRATION_SETTINGS, POSTGRES_MIGRATION_SETTINGS } from './session-settings.js';

/** `lock` keeps a second instance waiting while the first one migrates. */
const SQLITE = {
  findTable: "SELECT 1 FROM sqlite_master WHERE name = 'migrations'",
  lock: ['BEGIN IMMEDIATE'],
  commit: 'COMMIT',
  abort: 'ROLLBACK',
  id: 'integer PRIMARY KEY AUTOINCREMENT',
};
const POSTGRES = {
  ...SQLITE,
  // Not to_regclass, whose answer can date from before the wait for the lock.
  findTable: "SELECT 1 FROM pg_tables WHERE tablename = 'migrations' AND schemaname = ANY (current_schemas(false))",
  lock: [
    `BEGIN ISOLATION LEVEL READ COMMITTED; ${POSTGRES_MIGRATION_SETTINGS}`,
    "SELECT pg_advisory_xact_lock(hashtext('migrations'))",
    keepSchema('transaction'),
  ],
  id: 'serial PRIMARY KEY',
};
const MYSQL = {
  findTable: "SELECT 1 FROM information_schema.tables WHERE table_schema = DATABASE() AND table_name = 'migrations'",
  lock: ["SELECT GET_LOCK(MD5(CONCAT('migrations ', DATABASE())), 86400) AS granted"],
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
  const hasTable = async (): Promise<boolean> => (await runner.query(dialect.findTable)).length > 0;
  if (dialect === MYSQL) await runner.query(MYSQL_MIGRATION_SETTINGS);
  if (dialect === POSTGRES) await assertUnicode(runner);

  // With nothing to do it only reads, so a role that may not create or alter tables can serve.
  if ((await hasTable()) && (await pendingOf(runner, migrations)).length === 0) return;

  try {
    for (const statement of dialect.lock) assertGranted(await runner.query(statement));
    // So that a migration's own `save` or transaction nests in this one, and does not commit it.
    if (dialect !== MYSQL) Object.assign(runner, { isTransactionActive: true, transactionDepth: 1 });
    if (!(await hasTable())) {
      await runner.query(
        `CREATE TABLE migrations (id ${dialect.id}, timestamp bigint NOT NULL, name varchar(255) NOT NULL)`,
      );
    }
    for (const Pending of await pendingOf(runner, migrations)) {
      const [timestamp] = /\d{13}$/.exec(Pending.name) ?? [];
      if (!timestamp) throw new Error(`the name of the migration ${Pending.name} must end in a 13-digit timestamp.`);
      await runMigration(runner, Pending.name, () => new Pending().up(runner));
      await runner.query(`INSERT INTO migrations (timestamp, name) VALUES (${timestamp}, '${Pending.name}')`);
    }
    await runner.query(dialect.commit);
  } catch (error) {
    await runner.query(dialect.abort).catch(() => {}); // the first error is the one that explains
    throw error;
  } finally {
    Object.assign(runner, { isTransactionActive: false, transactionDepth: 0 });
  }
}

async function pendingOf(runner: QueryRunner, migrations: Migration[]): Promise<Migration[]> {
  const foreign = (sign: string): Error =>
    new Error(`its table "migrations" is another application's (${sign}). Give this one a database of its own.`);

  const rows: { name: string }[] = await runner.query('SELECT timestamp, name FROM migrations').catch((error) => {
    throw ['SQLITE_ERROR', '42703', 'ER_BAD_FIELD_ERROR'].includes(error.code)
      ? foreign('it has other columns')
      : error;
  });
  const applied = rows.map(({ name }) => name);
  const pending = migrations.filter(({ name }) => !applied.includes(name));
  const unknown = applied.find((name) => !migrations.some((migration) => migration.name === name));
  if (unknown && pending.length === migrations.length) throw foreign(`it lists ${unknown}, and none of this one's`);
  if (unknown) throw new Error(`a newer release wrote it (it has the migration ${unknown}). Run that release.`);
  return pending;
}

/** MySQL's GET_LOCK does not fail when its wait is cut short: it gives something other than 1. */
function assertGranted(result: { granted?: unknown }[] | undefined): void {
  const granted = result?.[0]?.granted;
  if (granted !== undefined && Number(granted) !== 1)
    throw new Error('the wait for another instance, which is migrating it, was cut short.');
}

/** SQL_ASCII passes bytes through, so it holds any text too. */
async function assertUnicode(runner: QueryRunner): Promise<void> {
  const [{ server_encoding: encoding }] = await runner.query('SHOW server_encoding');
  if (encoding === 'UTF8' || encoding === 'SQL_ASCII') return;
  throw new Error(
    `its encoding is ${encoding}, which cannot hold every name. Make one with \`createdb -E UTF8 -T template0\`, and move any data there with pg_dump.`,
  );
}
