import { injectable } from 'inversify';
import type { Cell, Criteria, DatabaseAdapter, Row, Table, Values } from '../contracts/database-adapter.js';
import { uniqueViolation } from './driver-errors.js';
import { type Clause, limitOf } from './query-parts.js';
import { StoredTable } from './stored-table.js';

type StoredRow = Row & Record<string, Cell>;

/** For tests. It keeps its rows in arrays and scans them on every call. */
@injectable('Singleton')
export class MemoryAdapter implements DatabaseAdapter {
  readonly #tables = new Map<string, { rows: StoredRow[]; lastId: number }>();

  async select<R extends Row>(table: Table<R>, where?: Criteria<R>, limit?: number): Promise<R[]> {
    const stored = new StoredTable(table);
    const rows = this.#data(table).rows.filter(matcher(stored.clauses(where)));
    return rows.slice(0, limitOf(limit)).map((row) => stored.read<R>(row));
  }

  async count<R extends Row>(table: Table<R>, where?: Criteria<R>): Promise<number> {
    return this.#data(table).rows.filter(matcher(new StoredTable(table).clauses(where))).length;
  }

  async insert<R extends Row>(table: Table<R>, values: Values<R>): Promise<number> {
    const data = this.#data(table);
    const stored = new StoredTable(table);
    data.rows = checkUnique(table, [...data.rows, { id: data.lastId + 1, ...stored.newRow(values) }]);
    return stored.read({ id: ++data.lastId }).id;
  }

  async update<R extends Row>(table: Table<R>, values: Partial<Values<R>>, where: Criteria<R>): Promise<number> {
    const data = this.#data(table);
    const stored = new StoredTable(table);
    const changes = stored.changes(values);
    const { version } = stored.options;
    const changed = (row: StoredRow): StoredRow => ({
      ...row,
      ...(version && { [version]: Number(row[version]) + 1 }),
      ...changes,
    });
    const matches = matcher(stored.requiredClauses(where));
    const affected = data.rows.filter(matches).length;
    data.rows = checkUnique(
      table,
      data.rows.map((row) => (matches(row) ? changed(row) : row)),
    );
    return affected;
  }

  async delete<R extends Row>(table: Table<R>, where: Criteria<R>): Promise<number> {
    const data = this.#data(table);
    const matches = matcher(new StoredTable(table).requiredClauses(where));
    const before = data.rows.length;
    data.rows = data.rows.filter((row) => !matches(row));
    return before - data.rows.length;
  }

  #data({ name }: Table): { rows: StoredRow[]; lastId: number } {
    const data = this.#tables.get(name) ?? { rows: [], lastId: 0 };
    this.#tables.set(name, data);
    return data;
  }
}

function matcher(clauses: Clause[]): (row: StoredRow) => boolean {
  return (row) =>
    clauses.every(({ column, operator, value }) => {
      const cell = row[column] ?? null;
      if (operator === 'greaterThan') return typeof cell === 'number' && cell > value;
      if (operator === 'contains') return typeof cell === 'string' && cell.includes(value);
      return cell === value;
    });
}

function checkUnique(table: Table, rows: StoredRow[]): StoredRow[] {
  const alone = Object.keys(table.columns).filter((name) => table.columns[name]?.unique);
  for (const group of [...alone.map((name) => [name]), ...(table.uniqueTogether ?? [])]) {
    const keys = rows.map((row) => keyOf(row, group)).filter((key) => key !== null);
    if (new Set(keys).size < keys.length)
      throw uniqueViolation(group.map((name) => `${table.name}.${name}`).join(', '));
  }
  return rows;
}

/** `null` if any of the cells is, because such a row is never a duplicate. */
function keyOf(row: StoredRow, group: readonly string[]): Cell {
  if (group.length === 1) return row[group[0] as string] ?? null; // the usual case, where JSON would be slow
  const cells = group.map((name) => row[name] ?? null);
  return cells.includes(null) ? null : JSON.stringify(cells);
}
