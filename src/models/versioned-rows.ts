// Optimistic locking for any table with a `version` column, through the five methods of a `DatabaseAdapter`.
import type { Criteria, DatabaseAdapter, Row, Table, Values } from '../contracts/database-adapter.js';
import { NotFoundError, OutdatedError } from '../contracts/model-errors.js';

export interface VersionedRow extends Row {
  version: number;
}

/** The version that the caller last saw, or several. Left out, the change is made whatever the version. */
export type ExpectedVersion = number | readonly number[] | undefined;

type Fields<R extends VersionedRow> = Omit<Values<R>, 'version'>;

/** An attempt fails only if another writer changed the row first, so only a faulty adapter should reach this limit. */
const MAX_ATTEMPTS = 1000;

/** Each write gives the row that it wrote or deleted. */
export class VersionedRows<R extends VersionedRow> {
  constructor(
    private readonly database: DatabaseAdapter,
    private readonly table: Table<R>,
  ) {}

  async find(id: number): Promise<R | undefined> {
    const [row] = Number.isSafeInteger(id) ? await this.database.select(this.table, { id } as Criteria<R>) : [];
    return row;
  }

  async insert(fields: Fields<R>): Promise<R> {
    const values = { ...fields, version: 1 } as Values<R>;
    return { id: await this.database.insert(this.table, values), ...values } as R;
  }

  async update(id: number, fields: Fields<R>, expected?: ExpectedVersion): Promise<R> {
    const after = ({ version }: VersionedRow): Values<R> => ({ ...fields, version: version + 1 }) as Values<R>;
    const before = await this.#change(id, expected, (where, row) =>
      this.database.update(this.table, after(row), where),
    );
    return { ...before, ...after(before) };
  }

  delete(id: number, expected?: ExpectedVersion): Promise<R> {
    return this.#change(id, expected, (where) => this.database.delete(this.table, where));
  }

  /** The version is among the write's criteria, so of several writers that read it, one wins. The others read again. */
  async #change(
    id: number,
    expected: ExpectedVersion,
    write: (where: Criteria<R>, row: R) => Promise<number>,
  ): Promise<R> {
    const { name } = this.table.entity;
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const row = await this.find(id);
      if (!row) throw new NotFoundError(`There is no ${name.toLowerCase()} ${id}.`);
      if (expected !== undefined && ![expected].flat().includes(row.version)) break;
      if ((await write({ id, version: row.version } as Criteria<R>, row)) > 0) return { ...row, id };
    }
    throw new OutdatedError(`${name} ${id} is no longer at that version. Read it again.`);
  }
}
