import { randomUUID } from 'node:crypto';
import { type Cell, InvalidQueryError, type Row, type Table } from '../contracts/database-adapter.js';
import { type EntityOptions, optionsOf } from './entity-options.js';
import { changesOf, type Clause, clausesOf, newRowOf, requiredClausesOf } from './query-parts.js';
import { type FindColumn, fromStored, storedCriteria, storedValues, toStored } from './transformers.js';

/** For an adapter without TypeORM: checks its arguments, and applies the entity's options as a repository would. */
export class StoredTable {
  readonly options: EntityOptions;
  readonly #find: FindColumn = (name) => this.options.columns.get(name);

  constructor(private readonly table: Table) {
    this.options = optionsOf(table.entity);
    const virtual = this.options.virtuals.find((name) => name in table.columns);
    const reason = this.options.isChild ? 'is a @ChildEntity' : virtual && `has the @VirtualColumn ${virtual}`;
    if (reason) throw new InvalidQueryError(`${table.entity.name} ${reason}, which only TypeOrmAdapter supports.`);
  }

  clauses(where?: object): Clause[] {
    return clausesOf(this.table, storedCriteria(this.table, this.#find, where));
  }

  requiredClauses(where: object): Clause[] {
    return requiredClausesOf(this.table, storedCriteria(this.table, this.#find, where));
  }

  /** It may have columns that the table does not show, such as an inherited version. */
  newRow(values: object): Record<string, Cell> {
    const { table, options } = this;
    const { uuids, version, discriminator } = options;
    const row = newRowOf(table, storedValues(table, this.#find, values));
    for (const name of Object.keys(table.columns)) {
      // A transformer may give a value to a column that was left out.
      const cell = name in row || !this.#find(name)?.isInsert ? undefined : toStored(this.#find(name), undefined);
      if (cell !== undefined) Object.assign(row, changesOf(table, { [name]: cell }));
    }
    const entries = Object.entries({
      ...Object.fromEntries(uuids.map((name) => [name, randomUUID()])),
      ...(version && { [version]: 1 }),
      ...row,
      ...(discriminator && { [discriminator.column]: discriminator.value }),
    });
    return Object.fromEntries(entries.filter(([name]) => this.#find(name)?.isInsert ?? true));
  }

  changes(values: object): Record<string, Cell> {
    return storedChanges(this.table, this.#find, values);
  }

  /** Gives a copy, with the table's columns only. */
  read<R extends Row>(stored: Row): R {
    const entries = Object.entries(stored).filter(([name]) => name === 'id' || name in this.table.columns);
    const row: object = Object.fromEntries(entries.map(([name, cell]) => [name, fromStored(this.#find(name), cell)]));
    return row as R;
  }
}

/** The checked values of an update, without the columns that have `update: false`. */
export function storedChanges(table: Table, find: FindColumn, values: object): Record<string, Cell> {
  const given = Object.entries(changesOf(table, storedValues(table, find, values)));
  const changes = given.filter(([name]) => find(name)?.isUpdate ?? true);
  if (changes.length > 0) return Object.fromEntries(changes);
  throw new InvalidQueryError(`${table.name}.${given[0]?.[0]} has update: false, so there is nothing to change.`);
}
