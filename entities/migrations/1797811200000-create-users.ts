import type { MigrationInterface, QueryRunner } from 'typeorm';
import { dialectOf } from '../dialect-of.js';

export class CreateUsers1797811200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    const { id, quote, tableOptions } = await dialectOf(runner);
    await runner.query(`CREATE TABLE users (
      id ${id},
      fname text NOT NULL,
      lname text NOT NULL,
      email text NOT NULL,
      version integer NOT NULL,
      ${quote('emailKey')} varchar(255) NOT NULL UNIQUE,
      ${quote('searchText')} text NOT NULL
    ) ${tableOptions}`);
  }

  async down(runner: QueryRunner): Promise<void> {
    // One `migration:revert` too many must not cost the data.
    const rows = (await runner.query('SELECT id FROM users LIMIT 1')) as unknown[];
    if (rows.length > 0) throw new Error('Reverting this migration would delete every user. Delete them first.');
    await runner.query('DROP TABLE users');
  }
}
