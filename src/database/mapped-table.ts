import type { DataSource, EntityMetadata, ObjectLiteral } from 'typeorm';
import { InvalidQueryError, type Row, type Table } from '../contracts/database-adapter.js';
import type { ColumnMetadata } from './entity-options.js';
import { type Clause, clausesOf, limitOf, newRowOf, requiredClausesOf } from './query-parts.js';
import { storedChanges } from './stored-table.js';
import { storedCriteria, storedValues } from './transformers.js';

type Statement = [sql: string, parameters: ObjectLiteral];

/** For `TypeOrmAdapter`: checks its arguments, and takes each column's name and conversions from TypeORM's metadata. */
export class MappedTable {
  readonly #metadata: EntityMetadata;
  readonly #selectAll: Statement;
  readonly #countAll: Statement;
  readonly #find = (name: string): ColumnMetadata | undefined => this.#metadata.findColumnWithPropertyPathStrict(name);

  constructor(
    readonly source: DataSource,
    private readonly table: Table,
  ) {
    const { entity } = table;
    if (!source.hasMetadata(entity))
      throw new InvalidQueryError(
        `Add ${entity.name} to the entities in entities/index.ts. The project must export that list.`,
      );
    this.#metadata = source.getMetadata(entity);
    const columns = Object.keys(table.columns).map((name) => `${this.sql(name)} AS ${source.driver.escape(name)}`);
    this.#selectAll = this.#readAll(columns.join());
    this.#countAll = this.#readAll('count(*) AS total');
  }

  /** The SQL that gives a column's value. */
  sql(name: string): string {
    const { driver } = this.source;
    const column = this.#find(name);
    if (column?.query) return `(${column.query(driver.escape(this.#metadata.tableName))})`;
    return driver.escape(column?.databaseName ?? name);
  }

  select(where: object | undefined, limit: number | undefined): Statement {
    const [sql, parameters] = this.#narrow(this.#selectAll, where);
    return [`${sql} ORDER BY ${this.sql('id')}${limitOf(limit) ? ` LIMIT ${limit}` : ''}`, parameters];
  }

  count(where: object | undefined): Statement {
    return this.#narrow(this.#countAll, where);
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

  requiredCondition(where: object): Statement {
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
    return this.#metadata.columns
      .filter((column) => column.isInsert && (given.includes(column.propertyPath) || isFilled(column)))
      .map((column) => column.propertyPath);
  }

  /**
   * The query builder leaves out soft-deleted rows, and those of other child entities. It is asked once for each table:
   * asking for each read would add a third to the time of a request. The result ends in a WHERE that can be continued.
   */
  #readAll(selection: string): Statement {
    // An update or delete has no alias. With the table's name as the alias here, one condition fits them all.
    const query = this.source.createQueryBuilder().select(selection).from(this.table.entity, this.#metadata.tableName);
    return [query.where('1 = 1').setOption('disable-global-order').getQuery(), query.getParameters()];
  }

  #narrow([sql, parameters]: Statement, where: object | undefined): Statement {
    const [condition, values] = this.#conditionOf(clausesOf(this.table, storedCriteria(this.table, this.#find, where)));
    return [condition ? `${sql} AND ${condition}` : sql, { ...parameters, ...values }];
  }

  /** Each value is a list of one. TypeORM writes a single number into SQLite's SQL, so each id would be prepared anew. */
  #conditionOf(clauses: Clause[]): Statement {
    const postgres = this.source.options.type === 'postgres';
    const terms = clauses.map(({ column, operator, value }, index) => {
      const name = this.sql(column);
      // Left to itself, PostgreSQL takes a number for 32 bits and fails on a larger one, where the others find no row.
      const parameter = postgres && typeof value === 'number' ? `CAST(:...p${index} AS bigint)` : `:...p${index}`;
      if (operator === 'contains') return `${postgres ? 'strpos' : 'instr'}(${name}, ${parameter}) > 0`;
      if (operator === 'isNull') return `${name} IS NULL`;
      return `${name} ${operator === 'equals' ? '=' : '>'} ${parameter}`;
    });
    return [terms.join(' AND '), Object.fromEntries(clauses.map(({ value }, index) => [`p${index}`, [value]]))];
  }
}
