import { type ColumnType, DataSource, EntitySchema, getMetadataArgsStorage } from 'typeorm';
import { isMoment } from '../../models/moment-column.js';

/**
 * Gives each column of `{ type: Date }` the database's own name for that type. TypeORM would compare the type with the
 * global `Date`, when it opens and at each read and write, and fake timers replace that global.
 */
export class SourceWithDates extends DataSource {
  protected override async buildMetadatas(): Promise<void> {
    const schemas = Object.values(this.options.entities ?? []).filter((entity) => entity instanceof EntitySchema);
    const declared = [
      ...getMetadataArgsStorage().columns.map(({ options }) => options),
      ...schemas.flatMap(({ options }) => Object.values(options.columns)),
    ];
    // An entity keeps the `Date` from the time when it was imported. This makes it follow the global.
    for (const options of declared) {
      if (isDateClass(options?.type)) Object.defineProperty(options, 'type', { get: () => Date });
    }

    await super.buildMetadatas();

    for (const column of this.entityMetadatas.flatMap(({ columns }) => columns)) {
      if (!isDateClass(column.type)) continue;
      // PostgreSQL's plain `timestamp` holds a local time, and no other database knows `timestamptz`.
      const type = this.options.type === 'postgres' && isMoment(column) ? 'timestamptz' : Date;
      column.type = this.driver.normalizeType({ type }) as ColumnType;
    }
  }
}

const isDateClass = (type: unknown): boolean => typeof type === 'function' && 'UTC' in type;
