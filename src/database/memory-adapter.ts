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
    const row = { id: data.lastId + 1, ...stored.newRow(values) };
    assertUnique(table, row, data.rows);
    data.rows.push(row);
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
    const rows = data.rows.map((row) => (matches(row) ? changed(row) : row));
    const affected = data.rows.filter(matches).length;
    for (const [index, row] of rows.entries())
      if (row !== data.rows[index]) assertUnique(table, row, rows, data.rows[index]);
    data.rows = rows;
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

/** Only a column that differs from `before` can make a duplicate. A row with `null` in any column of a group is never one. */
function assertUnique(table: Table, row: StoredRow, rows: StoredRow[], before?: StoredRow): void {
  const alone = Object.keys(table.columns).filter((name) => table.columns[name]?.unique);
  for (const group of [...alone.map((name) => [name]), ...(table.uniqueTogether ?? [])]) {
    if (group.every((name) => row[name] === before?.[name]) || group.some((name) => (row[name] ?? null) === null))
      continue;
    if (rows.some((other) => other !== row && group.every((name) => other[name] === row[name])))
      throw uniqueViolation(group.map((name) => `${table.name}.${name}`).join(', '));
  }
}
