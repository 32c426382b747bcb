import type { QueryRunner } from 'typeorm';

export interface Dialect {
  /** The type of an id that the database gives out and never uses again. */
  id: string;
  /** Ends a CREATE TABLE, so that its text holds all of Unicode and is compared exactly. */
  tableOptions: string;
  quote: (name: string) => string;
}

interface ColumnWords {
  /** The type and default of a `@CreateDateColumn` or `@UpdateDateColumn`, and the type of a column of `{ type: Date }`. */
  createdAt: string;
  updatedAt: string;
  date: string;
  /** The type of a `@MomentColumn`. */
  moment: string;
  /** A boolean, as a column's default. */
  flag: (value: boolean) => string;
}

/** The few words in which the databases differ. Released migrations rely on them: add to this, never change it. */
export async function dialectOf(runner: QueryRunner): Promise<Dialect & ColumnWords> {
  const { type } = runner.dataSource.options;
  if (type !== 'mysql') {
    const id = type === 'postgres' ? 'serial PRIMARY KEY' : 'integer PRIMARY KEY AUTOINCREMENT NOT NULL';
    const date = type === 'postgres' ? 'timestamp' : 'datetime';
    const moment = type === 'postgres' ? 'timestamptz(3)' : 'datetime(3)';
    const now = `${date} NOT NULL DEFAULT ${type === 'postgres' ? 'now()' : "(datetime('now'))"}`;
    const flag = (value: boolean): string => (type === 'postgres' ? String(value) : `(${Number(value)})`);
    return { id, tableOptions: '', createdAt: now, updatedAt: now, date, moment, flag, quote: (name) => `"${name}"` };
  }
  const [{ version }] = (await runner.query('SELECT VERSION() AS version')) as [{ version: string }];
  const collation = version.includes('MariaDB') ? 'utf8mb4_nopad_bin' : 'utf8mb4_0900_bin';
  return {
    id: 'integer PRIMARY KEY AUTO_INCREMENT',
    tableOptions: `ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE ${collation}`,
    createdAt: 'datetime(6) NOT NULL DEFAULT CURRENT_TIMESTAMP(6)',
    updatedAt: 'datetime(6) NOT NULL DEFAULT CURRENT_TIMESTAMP(6) ON UPDATE CURRENT_TIMESTAMP(6)',
    date: 'datetime',
    moment: 'datetime(3)',
    flag: String,
    quote: (name) => `\`${name}\``,
  };
}
