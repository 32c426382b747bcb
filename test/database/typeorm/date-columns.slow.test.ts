import { Column, DataSource, Entity, EntitySchema, MoreThan, PrimaryColumn } from 'typeorm';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { dialectOf, MomentColumn, parseSettings } from 'plugboard';
import { CommandLineSource } from '../../../src/database/command-line-source.js';
import { SourceWithDates } from '../../../src/database/typeorm/date-columns.js';
import { ormOptions } from '../../../src/database/orm-options.js';
import { describeDatabases, ormDatabases } from '../../support/servers/databases.js';
import { createDefaultApp } from '../../support/default-app.js';
import * as demo from '../../support/demo-project.js';

afterEach(() => void vi.useRealTimers().unstubAllEnvs());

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

class Timed {
  @MomentColumn() starts;
}

@Entity('meetings')
class Meeting extends Timed {
  @PrimaryColumn({ type: 'integer' }) id;
  @MomentColumn({ name: 'ended_at', nullable: true }) ended;
  @Column({ type: Date, precision: 3, nullable: true }) local;
}

class CreateMeetings1797811400000 {
  async up(runner) {
    const { moment, date } = await dialectOf(runner);
    await runner.query(
      `CREATE TABLE meetings (id integer PRIMARY KEY NOT NULL, starts ${moment} NOT NULL, ended_at ${moment}, local ${date}(3))`,
    );
  }
}

const tables = { entities: [Meeting], migrations: [CreateMeetings1797811400000] };

describeDatabases(ormDatabases, (createDatabase) => {
  test('a MomentColumn that is saved in one time zone is read and searched alike in others', async () => {
    const settings = { DATABASE_URL: await createDatabase() };
    async function inZone(zone, work) {
      vi.stubEnv('TZ', zone);
      await using app = await createDefaultApp({ project: { ...demo, ...tables }, settings });
      await work((await app.container.getAsync(DataSource)).getRepository(Meeting));
    }
    // In Berlin the clock shows 02:30 at both of the first two. The third is a time that it skips.
    const moments = ['2027-10-31T00:30:00.001Z', '2027-10-31T01:30:00.001Z', '2027-03-28T02:30:00.050Z'];
    const rows = [...moments, '1969-12-31T23:59:59.999Z', '2100-01-01T00:00:00.000Z'].map((text, id) => {
      return { id, starts: new Date(text), ended: id % 2 ? new Date(text) : null, local: null };
    });
    await inZone('Europe/Berlin', (meetings) => meetings.insert(rows));

    for (const zone of ['UTC', 'Europe/Berlin', 'America/St_Johns']) {
      await inZone(zone, async (meetings) => {
        const { starts } = rows[0];
        expect(await meetings.find({ order: { id: 'ASC' } })).toEqual(rows);
        expect(await meetings.countBy({ starts: MoreThan(starts) })).toBe(2);
        expect(await meetings.createQueryBuilder().where('starts = :starts', { starts }).getMany()).toEqual([rows[0]]);
      });
    }
  });

  test('a MomentColumn leaves nothing to generate, and another date column keeps its type', async () => {
    const settings = parseSettings({ DATABASE_URL: await createDatabase() });
    const source = await new CommandLineSource(ormOptions(settings, tables)).initialize();
    onTestFinished(() => source.destroy());
    await source.setOptions({ logger: 'debug' }).runMigrations();

    expect((await source.driver.createSchemaBuilder().log()).upQueries).toEqual([]);
  });

  test.for(STEPS)('a column of { type: Date } works if Date is faked while it is %s', async (faked) => {
    const settings = parseSettings({ DATABASE_URL: await createDatabase() });
    const enter = (step) => (step === faked ? vi.useFakeTimers({ toFake: ['Date'] }) : vi.useRealTimers());

    enter('declared');
    const entities = declareEntities();
    enter('opened');
    const source = await new SourceWithDates({ ...ormOptions(settings, { entities }), synchronize: true }).initialize();
    onTestFinished(() => source.destroy());
    enter('used');

    for (const entity of entities) {
      await source.manager.insert(entity, { id: 1, due: new Date('2030-01-02T03:04:05Z') });
      const [{ due }] = await source.manager.find(entity);
      expect(due.toISOString()).toBe('2030-01-02T03:04:05.000Z');
    }
  });
});
