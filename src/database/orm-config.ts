import type { ServiceIdentifier } from 'inversify';
import type { DataSourceOptions, MigrationInterface } from 'typeorm';

export type Migration = new () => MigrationInterface;

/** TypeORM's options, made from the settings and the project's tables. Injecting it keeps the adapters free of any one entity. */
export type OrmConfig = DataSourceOptions & {
  readonly migrations: Migration[];
  /** The seconds that one statement may take. TypeORM itself ignores it. */
  readonly databaseTimeout?: number;
};

export const OrmConfig = Symbol.for('OrmConfig') as ServiceIdentifier<OrmConfig>;
