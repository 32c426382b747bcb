import type { ServiceIdentifier } from 'inversify';
import type { DataSourceOptions, MigrationInterface } from 'typeorm';

export type Migration = new () => MigrationInterface;

/** What ormconfig.ts makes of the settings. Injecting it keeps the adapters free of any one entity. */
export type OrmConfig = DataSourceOptions & { readonly migrations: Migration[] };

export const OrmConfig = Symbol.for('OrmConfig') as ServiceIdentifier<OrmConfig>;
