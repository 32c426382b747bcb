import { dialectOf } from 'plugboard';
import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateNotes1797811200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    const { id, quote, tableOptions } = await dialectOf(runner); // the words in which the databases differ
    await runner.query(`CREATE TABLE notes (${quote('id')} ${id}, ${quote('text')} text NOT NULL) ${tableOptions}`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE notes');
  }
}
