// What the application uses of TypeORM. Importing 'typeorm' gives the very same objects, and your own code may do that.
// The start then takes a little longer, because Node loads all of TypeORM, and reads it again to list its exports.
export { DataSource } from 'typeorm/data-source/DataSource.js';
export { Column } from 'typeorm/decorator/columns/Column.js';
export { PrimaryGeneratedColumn } from 'typeorm/decorator/columns/PrimaryGeneratedColumn.js';
export { Entity } from 'typeorm/decorator/entity/Entity.js';
export { EntityNotFoundError } from 'typeorm/error/EntityNotFoundError.js';
export { OptimisticLockVersionMismatchError } from 'typeorm/error/OptimisticLockVersionMismatchError.js';
export { QueryRunnerAlreadyReleasedError } from 'typeorm/error/QueryRunnerAlreadyReleasedError.js';
export { getMetadataArgsStorage } from 'typeorm/globals.js';
export { AdvancedConsoleLogger } from 'typeorm/logger/AdvancedConsoleLogger.js';
