import { type DataSource, EntitySchema, getMetadataArgsStorage } from 'typeorm';

/**
 * `source.initialize()`, for a process whose `Date` may be faked. TypeORM knows a column of `{ type: Date }` by
 * comparing its type with the global `Date`, when it opens and at each read and write. Fake timers replace that global.
 */
export async function initializeWithDates(source: DataSource): Promise<DataSource> {
  const schemas = Object.values(source.options.entities ?? []).filter((entity) => entity instanceof EntitySchema);
  const declared = [
    ...getMetadataArgsStorage().columns.map(({ options }) => options),
    ...schemas.flatMap(({ options }) => Object.values(options.columns)),
  ];
  // An entity keeps the `Date` from the time when it was imported. This makes it follow the global.
  for (const options of declared) {
    if (isDateClass(options?.type)) Object.defineProperty(options, 'type', { get: () => Date });
  }

  await source.initialize();

  // From here on the column has the database's own name for the type, so `Date` may be faked or restored at any time.
  for (const column of source.entityMetadatas.flatMap(({ columns }) => columns)) {
    if (isDateClass(column.type)) column.type = source.driver.normalizeType({ type: Date }) as typeof column.type;
  }
  return source;
}

const isDateClass = (type: unknown): boolean => typeof type === 'function' && 'UTC' in type;
