import { getMetadataArgsStorage } from 'typeorm';
import type { Column, Row, Table } from '../contracts/database-adapter.js';
import { StartError } from '../contracts/start-error.js';

const TYPES = new Map<unknown, Column['type']>([
  ['integer', 'integer'],
  ['int', 'integer'],
  [Number, 'integer'], // what a plain @PrimaryGeneratedColumn() has
  ['text', 'text'],
  ['varchar', 'text'],
  [String, 'text'],
]);

/** Reads an entity's decorators into the plain description that a `DatabaseAdapter` takes, with or without TypeORM. */
export function tableOf<R extends Row>(entity: new () => R): Table<R> {
  const storage = getMetadataArgsStorage();
  const name = storage.filterTables(entity)[0]?.name;
  if (!name) throw new StartError(`${entity.name} must name its table: @Entity('…').`);

  // Those of its base classes too. They were declared first, so a column that it declares again replaces theirs.
  const declared = storage.columns.filter(
    ({ target }) => target === entity || (typeof target === 'function' && entity.prototype instanceof target),
  );
  const columns: Record<string, Column> = {};
  for (const { target, propertyName, mode, options } of declared) {
    const type = TYPES.get(options.type);
    const isInherited = target !== entity;
    const isHidden = isInherited && (options.select === false || mode === 'virtual-property');
    if (type && (options.name ?? propertyName) === propertyName && !isHidden) {
      const { nullable = false, unique = false } = options;
      columns[propertyName] = { type, nullable, unique, ...(isInherited && { optional: true }) };
    } else if (isInherited) {
      delete columns[propertyName]; // such as the dates that a base class gives every entity, or a password's hash
    } else {
      throw new StartError(
        `${entity.name}.${propertyName} must be an integer, text or varchar column with the property's name. For any other, inject DataSource.`,
      );
    }
  }
  return { entity, name, columns };
}
