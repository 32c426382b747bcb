import type { DataSource, EntityMetadata, ObjectLiteral } from 'typeorm';
import { InvalidQueryError, type Row, type Table } from '../contracts/database-adapter.js';
import { EXPORT_ENTITIES } from './cannot-open.js';
import { type ColumnMetadata, warnOfListeners } from './entity-options.js';
import { type Clause, clausesOf, newRowOf, requiredClausesOf } from './query-checks.js';
import { storedChanges } from './stored-table.js';
import { storedCriteria, storedValues } from './transformers.js';
import { warnOnce } from './warn-once.js';

type Condition = [sql: string, parameters: ObjectLiteral];

/** The hooks that need an entity object. An update and a delete do call their subscribers. */
const SKIPPED_HOOKS = ['beforeInsert', 'afterInsert', 'afterLoad'] as const;

/** For `TypeOrmAdapter`: checks its arguments, and takes each column's name and conversions from TypeORM's metadata. */
export class MappedTable {
  readonly metadata: EntityMetadata;
  readonly #find = (name: string): ColumnMetadata | undefined => this.metadata.findColumnWithPropertyPathStrict(name);

  constructor(
    private readonly source: DataSource,
    private readonly table: Table,
  ) {
    const { entity } = table;
    if (!source.hasMetadata(entity))
      throw new InvalidQueryError(`Add ${entity.name} to the entities in entities/index.ts. ${EXPORT_ENTITIES}`);
    this.metadata = source.getMetadata(entity);
    warnOfListeners(entity);
    this.#warnOfSubscribers();
  }

  /** An update or delete has no alias, so a select uses the table's name too. Then one condition fits all three. */
  get alias(): string {
    return this.metadata.tableName;
  }

  /** The SQL that gives a column's value. */
  sql(name: string): string {
    const { driver } = this.source;
    const column = this.#find(name);
    return column?.query ? `(${column.query(driver.escape(this.alias))})` : driver.escape(column?.databaseName ?? name);
  }

  selection(): string {
    return Object.keys(this.table.columns)
      .map((name) => `${this.sql(name)} AS ${this.source.driver.escape(name)}`)
      .join();
  }

  /** Converts stored values to those that a repository gives, in place. */
  read<R extends Row>(rows: R[]): R[] {
    const { driver } = this.source;
    for (const name of Object.keys(rows[0] ?? {})) {
      const column = this.#find(name);
      if (column) for (const row of rows as ObjectLiteral[]) row[name] = driver.prepareHydratedValue(row[name], column);
    }
    return rows;
  }

  condition(where: object | undefined): Condition {
    return this.#conditionOf(clausesOf(this.table, storedCriteria(this.table, this.#find, where)));
  }

  requiredCondition(where: object): Condition {
    return this.#conditionOf(requiredClausesOf(this.table, storedCriteria(this.table, this.#find, where)));
  }

  checkChanges(values: object): void {
    storedChanges(this.table, this.#find, values);
  }

  /**
   * Checks the values, and gives the columns that are given or that TypeORM fills in. On SQLite, TypeORM would write
   * NULL into the others, even if a migration has given them a default.
   */
  insertedColumns(values: object): string[] {
    const given = Object.keys(newRowOf(this.table, storedValues(this.table, this.#find, values)));
    const unknown = given.find((name) => !this.#find(name));
    if (unknown) throw new InvalidQueryError(`${this.table.entity.name} has no column ${JSON.stringify(unknown)}.`);
    const isFilled = (column: ColumnMetadata): boolean =>
      column.isVersion ||
      column.isDiscriminator ||
      column.generationStrategy === 'uuid' ||
      column.default !== undefined ||
      this.source.driver.preparePersistentValue(undefined, column) !== undefined;
    return this.metadata.columns
      .filter((column) => column.isInsert && (given.includes(column.propertyPath) || isFilled(column)))
      .map((column) => column.propertyPath);
  }

  #conditionOf(clauses: Clause[]): Condition {
    const postgres = this.source.options.type === 'postgres';
    const terms = clauses.map(({ column, operator, value }, index) => {
      const name = this.sql(column);
      // Left to itself, PostgreSQL takes a number for 32 bits and fails on a larger one, where the others find no row.
      const parameter = postgres && typeof value === 'number' ? `CAST(:p${index} AS bigint)` : `:p${index}`;
      if (operator === 'contains') return `${postgres ? 'strpos' : 'instr'}(${name}, ${parameter}) > 0`;
      if (operator === 'isNull') return `${name} IS NULL`;
      return `${name} ${operator === 'equals' ? '=' : '>'} ${parameter}`;
    });
    return [terms.join(' AND '), Object.fromEntries(clauses.map(({ value }, index) => [`p${index}`, value]))];
  }

  #warnOfSubscribers(): void {
    const { entity } = this.table;
    for (const subscriber of this.source.subscribers) {
      const target = subscriber.listenTo?.() ?? Object;
      const isListening = target === entity || (typeof target === 'function' && entity.prototype instanceof target);
      const hooks = SKIPPED_HOOKS.filter((hook) => subscriber[hook]);
      if (!isListening || hooks.length === 0) continue;
      warnOnce(
        `TypeOrmAdapter creates no entity objects, so it does not call ${subscriber.constructor.name}'s ${hooks.join(', ')} ` +
          `for ${entity.name}. To have them called, inject DataSource and use a repository.`,
      );
    }
  }
}
