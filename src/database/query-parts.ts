// Every adapter's arguments pass these checks, so all adapters refuse the same mistakes in the same words.
// An adapter of your own can use them too. They pass values on unchanged, and apply no transformer.
import { type Cell, type Column, InvalidQueryError, type Table } from '../contracts/database-adapter.js';

export type Clause =
  | { column: string; operator: 'equals'; value: string | number }
  | { column: string; operator: 'isNull'; value: null }
  | { column: string; operator: 'greaterThan'; value: number }
  | { column: string; operator: 'contains'; value: string };

/** Flattens criteria into clauses, all of which must hold. */
export function clausesOf(table: Table, where: object = {}): Clause[] {
  return Object.entries(where).flatMap(([column, condition]: [string, unknown]): Clause[] => {
    const { type } = columnOf(table, column);
    if (condition === null) return [{ column, operator: 'isNull', value: null }];
    if (type === 'integer' ? isInteger(condition) : isText(condition)) {
      return [{ column, operator: 'equals', value: condition as string | number }];
    }
    const { greaterThan, containsAll, ...unknown } = Object(condition) as Record<string, unknown>;
    if (Object.keys(unknown).length === 0) {
      if (type === 'integer' && isInteger(greaterThan) && containsAll === undefined) {
        return [{ column, operator: 'greaterThan', value: greaterThan }];
      }
      if (type === 'text' && Array.isArray(containsAll) && containsAll.every(isText) && greaterThan === undefined) {
        return containsAll.filter((value) => value !== '').map((value) => ({ column, operator: 'contains', value }));
      }
    }
    const problem = condition === undefined ? 'is undefined' : `does not fit a column of type ${type}`;
    throw new InvalidQueryError(`The criterion for ${table.name}.${column} ${problem}.`);
  });
}

/** For `update` and `delete`, where a forgotten criterion must not mean "all rows". */
export function requiredClausesOf(table: Table, where: object): Clause[] {
  const clauses = clausesOf(table, where);
  if (clauses.length > 0) return clauses;
  throw new InvalidQueryError(
    `A change to ${table.name} needs criteria. For all rows, say { id: { greaterThan: 0 } }.`,
  );
}

/** The checked values of an update. */
export function changesOf(table: Table, values: object): Record<string, Cell> {
  const entries: [string, unknown][] = Object.entries(values);
  if (entries.length === 0) throw new InvalidQueryError(`A change to ${table.name} needs at least one value.`);
  for (const [name, value] of entries) {
    const { type, nullable } = columnOf(table, name);
    if (name === 'id') throw new InvalidQueryError(`${table.name}.id is given by the database.`);
    const fits =
      value === null ? nullable : type === 'text' ? isText(value) : isInteger(value) && value === (value | 0);
    const expected = type === 'text' ? 'well-formed text without NUL' : 'a 32-bit integer';
    if (!fits) throw new InvalidQueryError(`${table.name}.${name} must be ${expected}.`);
  }
  return Object.fromEntries(entries) as Record<string, Cell>;
}

/** The checked values of an insert, which must give every column but the id and the optional ones. */
export function newRowOf(table: Table, values: object): Record<string, Cell> {
  const isNeeded = (name: string): boolean => name !== 'id' && !table.columns[name]?.optional;
  const missing = Object.keys(table.columns).find((name) => !Object.hasOwn(values, name) && isNeeded(name));
  if (missing) throw new InvalidQueryError(`A new row needs a value for ${table.name}.${missing}.`);
  return changesOf(table, values);
}

export function limitOf(limit: number | undefined): number | undefined {
  if (limit === undefined || (isInteger(limit) && limit > 0)) return limit;
  throw new InvalidQueryError('A limit must be a positive integer.');
}

function columnOf(table: Table, name: string): Column {
  const column = table.columns[name];
  if (column && Object.hasOwn(table.columns, name)) return column;
  throw new InvalidQueryError(`${table.name} has no column ${JSON.stringify(name)}.`);
}

const isInteger = (value: unknown): value is number => Number.isSafeInteger(value);

/** PostgreSQL cannot store NUL and no database can store half a surrogate pair, so none is given either. */
const isText = (value: unknown): value is string =>
  typeof value === 'string' && value.isWellFormed() && !value.includes('\0');
