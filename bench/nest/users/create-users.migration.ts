import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateUsers1797811200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`CREATE TABLE users (
      id integer PRIMARY KEY AUTOINCREMENT NOT NULL,
      fname text NOT NULL,
      lname text NOT NULL,
      email text NOT NULL COLLATE NOCASE UNIQUE,
      version integer NOT NULL
    )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE users');
  }
}
