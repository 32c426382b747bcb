import { Column, DataSource, Entity, EntitySchema, PrimaryColumn } from 'typeorm';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { parseSettings } from 'plugboard';
import { initializeWithDates } from '../../../src/database/typeorm/date-columns.js';
import { ormOptions } from '../../../src/database/orm-options.js';
import { describeDatabases, ormDatabases } from '../../support/servers/databases.js';

afterEach(() => vi.useRealTimers());

const STEPS = ['declared', 'opened', 'used'];

function declareEntities() {
  @Entity('loans')
  class Loan {
    @PrimaryColumn({ type: 'integer' }) id;
    @Column({ type: Date }) due;
  }
  const columns = { id: { type: 'integer', primary: true }, due: { type: Date } };
  return [Loan, new EntitySchema({ name: 'fines', columns })];
}

describeDatabases(ormDatabases, (createDatabase) => {
  test.for(STEPS)('a column of { type: Date } works if Date is faked while it is %s', async (faked) => {
    const settings = parseSettings({ DATABASE_URL: await createDatabase() });
    const enter = (step) => (step === faked ? vi.useFakeTimers({ toFake: ['Date'] }) : vi.useRealTimers());

    enter('declared');
    const entities = declareEntities();
    enter('opened');
    const source = await initializeWithDates(
      new DataSource({ ...ormOptions(settings, { entities }), synchronize: true }),
    );
    onTestFinished(() => source.destroy());
    enter('used');

    for (const entity of entities) {
      await source.manager.insert(entity, { id: 1, due: new Date('2030-01-02T03:04:05Z') });
      const [{ due }] = await source.manager.find(entity);
      expect(due.toISOString()).toBe('2030-01-02T03:04:05.000Z');
    }
  });
});
