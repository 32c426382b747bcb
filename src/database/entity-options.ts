// What an entity's decorators ask for, for the adapters that have no DataSource to ask.
import { type EntityMetadata, getMetadataArgsStorage } from 'typeorm';
import type { Table } from '../contracts/database-adapter.js';
import { declaredOn, isGeneratedUuid } from '../models/table-of.js';

export type ColumnMetadata = EntityMetadata['columns'][number];

export type ColumnOptions = Pick<ColumnMetadata, 'transformer' | 'isInsert' | 'isUpdate'>;

/** Columns are named by their property. */
export interface EntityOptions {
  /** `name` is the name in the database, if the decorator gives one. */
  columns: Map<string, ColumnOptions & { name?: string }>;
  uuids: string[];
  virtuals: string[];
  version?: string;
  updateDate?: string;
  /** With `@TableInheritance`, this column says which class a row belongs to. */
  discriminator?: { column: string; value: string };
  isChild: boolean;
}

const known = new WeakMap<object, EntityOptions>();

export function optionsOf(entity: Table['entity']): EntityOptions {
  const options = known.get(entity) ?? readDecorators(entity);
  known.set(entity, options);
  return options;
}

function readDecorators(entity: Table['entity']): EntityOptions {
  const storage = getMetadataArgsStorage();
  // If a class declares an inherited column again, TypeORM keeps the options of the base class. So does this list.
  const declared = storage.filterColumns(declaredOn(entity, storage.columns).map(({ target }) => target));
  const withMode = (mode: string): string[] =>
    declared.filter((column) => column.mode === mode).map((column) => column.propertyName);
  const columns = declared.map(({ propertyName, options: { name, transformer, insert = true, update = true } }) => {
    return [propertyName, { name, transformer, isInsert: insert, isUpdate: update }] as const;
  });
  const inheritance = storage.findInheritanceType(entity)?.column;
  return {
    columns: new Map(columns),
    uuids: declared.filter(isGeneratedUuid).map((column) => column.propertyName),
    virtuals: withMode('virtual-property'),
    version: withMode('version')[0],
    updateDate: withMode('updateDate')[0],
    discriminator: inheritance && {
      column: inheritance.name ?? 'type',
      value: storage.findDiscriminatorValue(entity)?.value ?? entity.name,
    },
    isChild: storage.filterTables(entity)[0]?.type === 'entity-child',
  };
}
