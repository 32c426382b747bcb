import { join } from 'node:path';
import {
  Column,
  CreateDateColumn,
  Entity,
  Index,
  JoinColumn,
  ManyToOne,
  PrimaryGeneratedColumn,
  UpdateDateColumn,
  VersionColumn,
} from 'typeorm';
import { expect, onTestFinished, test } from 'vitest';
import { dialectOf, ormConfig, parseSettings } from 'plugboard';
import { CommandLineSource } from '../../src/database/command-line-source.js';
import { describeDatabases, ormDatabases } from '../support/servers/databases.js';
import { openLedger } from '../support/ledger.js';
import { scratchFolder } from '../support/scratch.js';

@Entity('loans')
class Loan {
  @PrimaryGeneratedColumn() id;
  @CreateDateColumn() made;
  @UpdateDateColumn() changed;
  @Column({ type: Date }) dueDate;
  @Column('boolean', { default: false }) returned;
  @Index('loans_code', { unique: true }) @Column('varchar', { length: 80 }) code;
  @Column('date', { nullable: true }) day;
  @Column('decimal', { precision: 10, scale: 2 }) fee;
  @VersionColumn({ type: 'integer' }) version;
}

@Entity('reminders')
class Reminder {
  @PrimaryGeneratedColumn() id;
  @ManyToOne(() => Loan, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'loan_id', foreignKeyConstraintName: 'of_loan' })
  loan;
}

/** Written by the table in docs/second-feature.md. */
class CreateLoans1797811400000 {
  async up(runner) {
    const { id, createdAt, updatedAt, date, flag, quote, tableOptions } = await dialectOf(runner);
    await runner.query(`CREATE TABLE loans (${quote('id')} ${id}, made ${createdAt}, changed ${updatedAt},
      ${quote('dueDate')} ${date} NOT NULL, returned boolean NOT NULL DEFAULT ${flag(false)}, code varchar(80) NOT NULL,
      day date, fee decimal(10,2) NOT NULL, version integer NOT NULL) ${tableOptions}`);
    await runner.query('CREATE UNIQUE INDEX loans_code ON loans (code)');
    await runner.query(`CREATE TABLE reminders (${quote('id')} ${id}, loan_id integer,
      CONSTRAINT ${quote('of_loan')} FOREIGN KEY (${quote('loan_id')}) REFERENCES ${quote('loans')} (id)
        ON DELETE CASCADE ON UPDATE NO ACTION) ${tableOptions}`);
  }
}

async function commandLine(DATABASE_URL, entities, migrations) {
  const source = await new CommandLineSource({
    ...ormConfig(parseSettings({ DATABASE_URL })),
    entities,
    migrations,
  }).initialize();
  source.setOptions({ logger: 'debug' });
  onTestFinished(() => source.destroy());
  await source.runMigrations();
  return source;
}

describeDatabases(ormDatabases, (createDatabase) => {
  test("a migration that follows the guide's table leaves nothing to generate", async () => {
    const source = await commandLine(await createDatabase(), [Loan, Reminder], [CreateLoans1797811400000]);
    expect((await source.driver.createSchemaBuilder().log()).upQueries).toEqual([]);
  });

  test('a transaction may ask for any level of isolation', async () => {
    await using app = await openLedger({ DATABASE_URL: await createDatabase() });
    expect(await app.source.transaction('READ COMMITTED', (manager) => manager.count('Entry'))).toBe(0);
  });
});

test('on SQLite, reverting a generated rebuild keeps the rows that refer to the table, and its last id', async () => {
  @Entity('loans')
  class NotedLoan extends Loan {
    @Column('text', { nullable: true }) note;
  }
  const url = `sqlite:${join(scratchFolder(), 'data.db')}`;
  const loan = (code) => ({ code, dueDate: new Date(), fee: 1 });
  const changed = await commandLine(url, [NotedLoan], [CreateLoans1797811400000]);
  const { upQueries, downQueries } = await changed.driver.createSchemaBuilder().log();
  class AddNote1797811400001 {
    async up(runner) {
      for (const { query } of upQueries) await runner.query(query);
    }
    async down(runner) {
      for (const { query } of downQueries.toReversed()) await runner.query(query);
    }
  }
  const source = await commandLine(url, [Loan, Reminder], [CreateLoans1797811400000, AddNote1797811400001]);
  await source.manager.save(Loan, [loan('kept'), loan('deleted')]);
  await source.manager.save(Reminder, { loan: { id: 1 } });
  await source.manager.delete(Loan, 2);

  await source.undoLastMigration();

  expect(await source.query('SELECT loan_id FROM reminders')).toEqual([{ loan_id: 1 }]);
  expect((await source.driver.createSchemaBuilder().log()).upQueries).toEqual([]);
  expect(await source.manager.save(Loan, loan('new'))).toMatchObject({ id: 3 });
});
