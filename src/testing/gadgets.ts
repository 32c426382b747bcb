// The entity that the contract's tests store. It is not the demo's, so an adapter that passes works for any table.
import { Column, Entity, type MigrationInterface, PrimaryGeneratedColumn, type QueryRunner } from 'typeorm';
import { dialectOf } from '../models/dialect-of.js';
import { tableOf } from '../models/table-of.js';
import type { OrmConfig } from '../database/orm-config.js';

@Entity('gadgets')
export class Gadget {
  @PrimaryGeneratedColumn({ type: 'integer' })
  id!: number;

  @Column('varchar', { length: 255, unique: true })
  code!: string;

  @Column('text', { nullable: true })
  label!: string | null;

  @Column('integer')
  weight!: number;
}

export const gadgetsTable = tableOf(Gadget);

class CreateGadgets1797811200001 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    const { id, tableOptions } = await dialectOf(runner);
    await runner.query(
      `CREATE TABLE gadgets (id ${id}, code varchar(255) NOT NULL UNIQUE, label text, weight integer NOT NULL) ${tableOptions}`,
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE gadgets');
  }
}

/** The same connection with the contract's schema in place of the application's. Use it on a scratch database. */
export function withGadgets(config: OrmConfig): OrmConfig {
  return { ...config, entities: [Gadget], migrations: [CreateGadgets1797811200001] };
}
