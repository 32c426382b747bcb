import type { QueryRunner } from 'typeorm';

const PRODUCTS: Record<string, string> = { postgres: 'PostgreSQL', mysql: 'MySQL or MariaDB' };

/** Runs one migration's `up` or `down`, for the start and for TypeORM's command line alike. */
export async function runMigration(runner: QueryRunner, name: string, step: () => Promise<unknown>): Promise<void> {
  const product = PRODUCTS[runner.dataSource.options.type] ?? 'SQLite';
  try {
    await (product === 'SQLite' ? keepingLastIds(runner, step) : step());
  } catch (cause) {
    const { code, message } = cause as { code?: string; message?: string };
    throw Object.assign(new Error(`the migration ${name} failed on ${product}: ${message}`, { cause }), { code });
  }
}

/** SQLite alters a table by copying it, and the copy would give out again the ids of the last rows that were deleted. */
async function keepingLastIds(runner: QueryRunner, step: () => Promise<unknown>): Promise<void> {
  const before: { name: string; seq: number }[] = await runner.query('SELECT name, seq FROM sqlite_sequence');
  await step();
  for (const { name, seq } of before) {
    await runner.query('DELETE FROM sqlite_sequence WHERE name = ? AND seq < ?', [name, seq]);
    await runner.query(
      `INSERT INTO sqlite_sequence SELECT name, CAST(? AS integer) FROM sqlite_master
        WHERE name = ? AND name NOT IN (SELECT name FROM sqlite_sequence)`,
      [seq, name],
    );
  }
}
