import * as listed from './entities/index.js';
import { commandLineSource } from './src/database/command-line-source.js';
import type { Migration, OrmConfig } from './src/database/orm-config.js';
import { type DatabaseSettings, ormOptions, type Tables } from './src/database/orm-options.js';

/** TypeORM's options, for the server and the migration commands alike. Add others here, such as `subscribers`. */
export function ormConfig(
  settings: DatabaseSettings,
  { entities = listed.entities, migrations = listed.migrations }: Tables = {},
): OrmConfig & { migrations: Migration[] } {
  return ormOptions(settings, { entities, migrations });
}

export default commandLineSource({ ormConfig });
