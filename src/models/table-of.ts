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

type DeclaredColumn = ReturnType<typeof getMetadataArgsStorage>['columns'][number];

/** Reads an entity's decorators into the plain description that a `DatabaseAdapter` takes, with or without TypeORM. */
export function tableOf<R extends Row>(entity: new () => R): Table<R> {
  const name = tableNameOf(entity);
  if (!name) throw new StartError(`${entity.name} must name its table: @Entity('…').`);

  const uniques = uniquesOf(entity);
  const columns: Record<string, Column> = {};
  // A base class's columns come first, so a column that is declared again replaces the inherited one.
  for (const declared of declaredOn(entity, getMetadataArgsStorage().columns)) {
    const { target, propertyName, mode, options } = declared;
    const isInherited = target !== entity;
    const type = TYPES.get(options.type ?? (mode === 'version' && !isInherited && 'integer'));
    const isHidden = isInherited && (options.select === false || mode === 'virtual-property');
    if (type && (options.name ?? propertyName) === propertyName && !isHidden) {
      const { nullable = false } = options;
      const unique = options.unique || uniques.some((group) => group.join() === propertyName);
      const optional = isInherited || needsNoValue(declared);
      columns[propertyName] = { type, nullable, unique, ...(optional && { optional }) };
    } else if (isInherited) {
      delete columns[propertyName]; // such as the dates that a base class gives every entity, or a password's hash
    } else {
      throw new StartError(
        `${entity.name}.${propertyName} must be an integer, text or varchar column with the property's name. For any other, inject DataSource.`,
      );
    }
  }
  const uniqueTogether = uniques.filter((group) => group.length > 1);
  return { entity, name, columns, ...(uniqueTogether.length > 0 && { uniqueTogether }) };
}

/** The columns of each `@Unique` and unique `@Index`. An index with a `where` holds only for some rows, so it is left out. */
function uniquesOf(entity: Table['entity']): string[][] {
  const { uniques, indices, columns: all } = getMetadataArgsStorage();
  const names = Object.fromEntries(declaredOn(entity, all).map(({ propertyName }) => [propertyName, propertyName]));
  const declared = declaredOn(entity, [...uniques, ...indices.filter(({ unique, where }) => unique && !where)]);
  return declared.map(({ columns = [] }) => {
    const group = typeof columns === 'function' ? columns(names) : columns; // as in @Unique((row) => [row.code])
    return Array.isArray(group) ? group : Object.keys(group);
  });
}

/** Of a list of TypeORM's decorators, those on the entity and on its base classes. */
export function declaredOn<T extends { target?: unknown }>(entity: Table['entity'], decorators: readonly T[]): T[] {
  return decorators.filter(
    ({ target }) => target === entity || (typeof target === 'function' && entity.prototype instanceof target),
  );
}

export function isGeneratedUuid({ target, propertyName }: DeclaredColumn): boolean {
  return getMetadataArgsStorage().findGenerated(target, propertyName)?.strategy === 'uuid';
}

function needsNoValue(column: DeclaredColumn): boolean {
  const { mode, options } = column;
  return options.insert === false || mode === 'virtual-property' || mode === 'version' || isGeneratedUuid(column);
}

/** A `@ChildEntity` is stored in the table of the class that has `@TableInheritance`. */
function tableNameOf(entity: Table['entity']): string | undefined {
  const storage = getMetadataArgsStorage();
  const [own] = storage.filterTables(entity);
  const parent = own?.type === 'entity-child' && declaredOn(entity, storage.inheritances).at(-1);
  return (parent ? storage.tables.find(({ target }) => target === parent.target) : own)?.name;
}
