// Finds the data that a generated migration would lose. It reads the SQL that TypeORM writes for it.
import type { DataSource } from 'typeorm';

/** For each column or table whose data would go: its name, and the SQL that makes the change and keeps the data. */
export async function lostData(source: DataSource): Promise<string[]> {
  const { upQueries } = await source.driver.createSchemaBuilder().log();
  const statements = upQueries.map(({ query }) => query);
  const isSqlite = source.options.type === 'better-sqlite3';
  const columns = isSqlite ? await columnsNotCopied(source, statements) : droppedColumns(statements);
  const createsTable = statements.some((sql) => /^CREATE TABLE (?!"temporary_)/.test(sql));
  return createsTable ? [...columns, ...(await tablesLeftBehind(source))] : columns;
}

const describe = (table: string, column: string, cure: string): string =>
  `${`${table}.${column}`.replace(/["`]/g, '')} is erased. ${cure}`;

const renamed = (table: string, column: string): string =>
  describe(table, column, `If you renamed it: ALTER TABLE ${table} RENAME COLUMN ${column} TO new_name`);

/** On PostgreSQL and MySQL, TypeORM changes a column's type or length by dropping it and adding it again. */
function droppedColumns(statements: string[]): string[] {
  return statements.flatMap((sql) => {
    const [, table, column] = /^ALTER TABLE (.+) DROP COLUMN (.+)$/.exec(sql) ?? [];
    if (!table || !column) return [];
    const add = `ALTER TABLE ${table} ADD ${column} `;
    const definition = statements.find((other) => other.startsWith(add))?.slice(add.length);
    if (!definition) return renamed(table, column);
    const type = definition.replace(/ (COLLATE|NOT NULL|DEFAULT)\b.*/s, '');
    const using = type.endsWith('WITH TIME ZONE') ? ` USING ${column} AT TIME ZONE 'the TZ it was written in'` : '';
    const change = column.startsWith('`') ? `MODIFY ${column} ${definition}` : `ALTER ${column} TYPE ${type}${using}`;
    return describe(table, column, `To change its type: ALTER TABLE ${table} ${change}`);
  });
}

/** On SQLite, TypeORM changes a table by copying it, often several times. Each copy pairs its columns by position. */
async function columnsNotCopied(source: DataSource, statements: string[]): Promise<string[]> {
  const lost: string[] = [];
  const withData = new Map<string, string[]>();
  for (const sql of statements) {
    const [, to, from, table] = /^INSERT INTO "temporary_.+?"\((.+)\) SELECT (.+) FROM (".+")$/.exec(sql) ?? [];
    if (!to || !from || !table) continue;
    const stored: { name: string }[] = await source.query(`PRAGMA table_info(${table})`);
    const before = withData.get(table) ?? stored.map(({ name }) => `"${name}"`);
    const copied = from.split(', ');
    const after = to.split(', ').filter((_, index) => before.includes(copied[index] ?? ''));
    lost.push(...before.filter((column) => !copied.includes(column)).map((column) => renamed(table, column)));
    withData.set(table, after);
  }
  return lost;
}

/** TypeORM never drops or renames a table. For an entity with a new table name, it makes an empty one beside the old. */
async function tablesLeftBehind(source: DataSource): Promise<string[]> {
  const { type } = source.options;
  const tables: { name: string }[] = await source.query(
    type === 'better-sqlite3'
      ? "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite_%'"
      : `SELECT table_name AS name FROM information_schema.tables WHERE table_type = 'BASE TABLE'
          AND table_schema = ${type === 'postgres' ? 'current_schema()' : 'DATABASE()'}`,
  );
  const known = ['migrations', 'typeorm_metadata', ...source.entityMetadatas.map(({ tableName }) => tableName)];
  return tables
    .filter(({ name }) => !known.includes(name))
    .map(({ name }) => source.driver.escape(name))
    .map(
      (name) =>
        `The rows of ${name} are left with no entity. If you renamed it: ALTER TABLE ${name} RENAME TO new_name`,
    );
}
