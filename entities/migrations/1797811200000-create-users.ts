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
    await runner.query('DROP TABLE users');
  }
}
