// A column's transformer converts between the value that a program has and the value that is stored.
import type { ValueTransformer } from 'typeorm';
import { InvalidQueryError, type Table } from '../contracts/database-adapter.js';
import type { ColumnOptions } from './entity-options.js';

export type FindColumn = (property: string) => ColumnOptions | undefined;

const transformersOf = (column?: ColumnOptions): ValueTransformer[] => [column?.transformer ?? []].flat();

export function fromStored(column: ColumnOptions | undefined, cell: unknown): unknown {
  return transformersOf(column).reduceRight((value, transformer) => transformer.from(value), cell);
}

export function toStored(column: ColumnOptions | undefined, given: unknown): unknown {
  return transformersOf(column).reduce((value, transformer) => transformer.to(value), given);
}

/** The values of an insert or update, as they are stored. */
export function storedValues(table: Table, find: FindColumn, values: object): Record<string, unknown> {
  const entries = Object.entries(values).map(([name, value]: [string, unknown]) => {
    const column = find(name);
    // TypeORM would take a function for SQL. Left as it is, it fails the check of its type, and so does `undefined`.
    if (!column?.transformer || value === undefined || typeof value === 'function') return [name, value];
    return [name, asColumnType(table, name, toStored(column, value)) ?? null];
  });
  return Object.fromEntries(entries);
}

/** The criteria, as they apply to stored values. As with TypeORM's `IsNull()`, `null` is not transformed. */
export function storedCriteria(table: Table, find: FindColumn, where: object = {}): object {
  const entries = Object.entries(where).map(([name, condition]: [string, unknown]) => {
    const column = find(name);
    if (!column?.transformer || condition === null || condition === undefined) return [name, condition];
    const convert = (value: unknown): unknown => asColumnType(table, name, toStored(column, value));
    const { greaterThan, containsAll } = condition as Record<string, unknown>;
    const convertPart = (part: unknown): unknown =>
      typeof part === 'string' ? storedPart(`${table.name}.${name}`, column, part) : part;
    if (greaterThan !== undefined) return [name, { ...condition, greaterThan: convert(greaterThan) }];
    if (Array.isArray(containsAll)) return [name, { ...condition, containsAll: containsAll.map(convertPart) }];
    return [name, convert(condition)];
  });
  return Object.fromEntries(entries);
}

/** A piece of text can be found only if the transformer works piece by piece. Lower-casing does, and encrypting does not. */
function storedPart(path: string, column: ColumnOptions, part: string): string {
  if (part === '') return part;
  const pattern = toStored(column, `%${part}%`); // what a repository does for Like
  if (typeof pattern === 'string' && /^%.*%$/s.test(pattern)) return pattern.slice(1, -1);
  throw new InvalidQueryError(`containsAll cannot search ${path}: its transformer stores the text in another form.`);
}

/** Every database takes 5 for a text column, and '5' for an integer column. */
function asColumnType(table: Table, name: string, cell: unknown): unknown {
  if (table.columns[name]?.type === 'text') return typeof cell === 'number' ? String(cell) : cell;
  return typeof cell === 'string' && /^-?\d+$/.test(cell) ? Number(cell) : cell;
}
