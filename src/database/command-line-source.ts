import { AdvancedConsoleLogger, type DataSource, type QueryRunner } from 'typeorm';
import { warn } from '../contracts/warn.js';
import { readEnvironment } from '../settings/environment.js';
import { parseSettings } from '../settings/settings.js';
import { cannotOpen } from './cannot-open.js';
import { SourceWithDates } from './typeorm/date-columns.js';
import type { Send } from './typeorm/guarded-runner.js';
import { runMigration } from './typeorm/migration-step.js';
import type { Migration, OrmConfig } from './orm-config.js';
import { ormConfigOf, type OrmProject } from './orm-options.js';
import { keepSchema, MYSQL_MIGRATION_SETTINGS } from './typeorm/session-settings.js';
import { createPrivateFile } from './sqlite-file.js';
import { unlistedClasses } from './unlisted-classes.js';

const LOSES_DATA =
  'This migration can LOSE DATA. To keep the data, delete the new file. Make these changes in a migration of your own ' +
  '(`npm run migration:create entities/migrations/NAME`), list and run that, and then generate again:';

const isGenerating = (): boolean => process.argv.includes('migration:generate');

/** The default export of an ormconfig.ts. TypeORM's command line awaits it, and only then are the settings read. */
export function commandLineSource(project: OrmProject): { then(resolve: (source: DataSource) => void): void } {
  return {
    // oxlint-disable-next-line unicorn/no-thenable
    then(resolve) {
      const config = ormConfigOf(project, parseSettings(readEnvironment()));
      process.once('exit', () => unlistedClasses(config).forEach(warn)); // by then, a generated file is there too
      resolve(new CommandLineSource(config));
    },
  };
}

/** For TypeORM's command line, so that it migrates with the same care as the start. */
export class CommandLineSource extends SourceWithDates {
  constructor(config: OrmConfig) {
    // The command line turns on the logging of queries, whose parameters are the users' data.
    super({
      ...config,
      migrations: config.migrations.map(withRunMigration),
      logger: new AdvancedConsoleLogger(isGenerating() ? false : ['schema']),
    });
  }

  /** The command line uses one connection at a time, so the pool gives it this one again. */
  override async initialize(): Promise<this> {
    if (this.options.type === 'better-sqlite3') await createPrivateFile(this.options.database);
    await super.initialize().catch((error: unknown) => {
      throw cannotOpen(this.options, error);
    });
    if (this.options.type === 'mysql') await this.#prepareMysql();
    if (this.options.type === 'postgres') await this.#preparePostgres();
    const losses = isGenerating() ? await (await import('./lost-data.js')).lostData(this) : [];
    if (losses.length > 0) warn([LOSES_DATA, ...losses].join('\n- '));
    return this;
  }

  /**
   * On SQLite, a generated `down` moves a table aside, copies it back and drops it. Left to itself, SQLite would point
   * other tables' foreign keys at the one that is moved aside, and cascade its deletion to their rows.
   */
  override async undoLastMigration(options?: Parameters<DataSource['undoLastMigration']>[0]): Promise<void> {
    if (this.options.type === 'better-sqlite3') {
      const runner = this.createQueryRunner(); // there is only one
      const send = runner.query.bind(runner) as Send;
      await send('PRAGMA foreign_keys = OFF'); // TypeORM sends this inside its transaction, where it has no effect
      const query: Send = async (sql, ...rest) => {
        await send(`PRAGMA legacy_alter_table = ${sql.includes('RENAME TO "temporary_')}`);
        return send(sql, ...rest);
      };
      Object.assign(runner, { query });
    }
    return super.undoLastMigration(options);
  }

  async #prepareMysql(): Promise<void> {
    await this.query(MYSQL_MIGRATION_SETTINGS);
    const [{ version }] = await this.query('SELECT VERSION() AS version');
    if (!version.includes('MariaDB')) return;
    // Migrations know MariaDB as 'mysql'. But under that name `migration:generate` misreads every nullable column.
    const builder = this.driver.createSchemaBuilder();
    const log = builder.log.bind(builder);
    builder.log = () => {
      Object.assign(this.driver.options, { type: 'mariadb' });
      return log().finally(() => Object.assign(this.driver.options, { type: 'mysql' }));
    };
    this.driver.createSchemaBuilder = () => builder;
  }

  async #preparePostgres(): Promise<void> {
    await this.query(keepSchema('session'));
    const [{ current_schema: schema }] = await this.query('SELECT current_schema()');
    Object.assign(this.driver, { schema, searchSchema: schema });
  }
}

function withRunMigration(Base: Migration): Migration {
  class Guarded extends Base {
    override up = (runner: QueryRunner): Promise<void> => runMigration(runner, Base.name, () => new Base().up(runner));
    override down = (runner: QueryRunner): Promise<void> =>
      runMigration(runner, Base.name, () => new Base().down(runner));
  }
  return Object.defineProperty(Guarded, 'name', { value: Base.name });
}
