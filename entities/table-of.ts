import { getMetadataArgsStorage } from 'typeorm';
import type { Column, Row, Table } from '../src/contracts/database-adapter.js';

const TYPES: Record<string, Column['type']> = { integer: 'integer', int: 'integer', text: 'text', varchar: 'text' };

/** Reads an entity's decorators into the plain description that a `DatabaseAdapter` takes, with or without TypeORM. */
export function tableOf<R extends Row>(entity: new () => R): Table<R> {
  const storage = getMetadataArgsStorage();
  const name = storage.filterTables(entity)[0]?.name;
  if (!name) throw new Error(`${entity.name} must name its table: @Entity('…').`);

  const columns = storage.filterColumns(entity).map(({ propertyName, options }): [string, Column] => {
    const type = TYPES[String(options.type)];
    if (!type || (options.name ?? propertyName) !== propertyName) {
      throw new Error(
        `${entity.name}.${propertyName} must be an integer, text or varchar column with the property's name.`,
      );
    }
    return [propertyName, { type, nullable: options.nullable ?? false, unique: options.unique ?? false }];
  });
  return { entity, name, columns: Object.fromEntries(columns) };
}
