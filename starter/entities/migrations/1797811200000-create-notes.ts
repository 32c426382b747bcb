import { dialectOf } from 'plugboard';
import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateNotes1797811200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    const { id, moment, quote, tableOptions } = await dialectOf(runner); // the words in which the databases differ
    const columns = `${quote('id')} ${id}, ${quote('text')} text NOT NULL, ${quote('dueAt')} ${moment}`;
    await runner.query(`CREATE TABLE notes (${columns}) ${tableOptions}`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE notes');
  }
}
