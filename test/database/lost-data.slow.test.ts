import { dialectOf, MomentColumn, ormOptions, parseSettings } from 'plugboard';
import { Column, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { expect, onTestFinished, test } from 'vitest';
import { CommandLineSource } from '../../src/database/command-line-source.js';
import { lostData } from '../../src/database/lost-data.js';
import { describeDatabases, ormDatabases } from '../support/servers/databases.js';

class CreateRooms1797811400000 {
  async up(runner) {
    const { id, date, quote } = await dialectOf(runner);
    await runner.query(`CREATE TABLE rooms (${quote('id')} ${id}, title varchar(40), floor integer, opened ${date})`);
    await runner.query("INSERT INTO rooms (title, floor, opened) VALUES ('Blue', 3, '2027-01-01 11:00:00')");
  }
}

const title = Column('varchar', { length: 40, nullable: true });
const floor = Column('integer', { nullable: true });
const opened = Column({ type: Date, nullable: true });

/** The entity after the change, what is lost on SQLite, and what is lost on a server if that differs. */
const CHANGES = {
  'no change': [{ title, floor, opened }, []],
  'a new column': [{ title, floor, opened, seats: floor }, []],
  'one new name, which TypeORM recognises': [{ label: title, floor, opened }, []],
  'a removed column': [{ floor, opened }, ['title']],
  'a new name beside a new column': [{ label: title, floor, opened, seats: floor }, ['title']],
  'two new names': [{ label: title, level: floor, opened }, ['title', 'floor']],
  'a longer text': [{ title: Column('varchar', { length: 80, default: 'No name' }), floor, opened }, [], ['title']],
  'another type': [{ title, floor: Column('text', { nullable: true }), opened }, [], ['floor']],
};
const NEW_NAMES = { title: 'label', floor: 'level', rooms: 'halls' };

describeDatabases(ormDatabases, (createDatabase, name) => {
  async function open(columns, table = 'rooms', ...others) {
    class Room {
      @PrimaryGeneratedColumn() id;
    }
    for (const [property, decorate] of Object.entries(columns)) decorate(Room.prototype, property);
    Entity(table)(Room);
    const settings = parseSettings({ DATABASE_URL: await createDatabase() });
    const tables = { entities: [Room, ...others], migrations: [CreateRooms1797811400000] };
    const source = await new CommandLineSource(ormOptions(settings, tables)).initialize();
    onTestFinished(() => source.destroy());
    await source.setOptions({ logger: 'debug' }).runMigrations();
    return source;
  }

  /** Runs the migration that would be generated, and gives the values of the one row after it. */
  async function afterGenerated(source) {
    for (const { query } of (await source.driver.createSchemaBuilder().log()).upQueries) await source.query(query);
    return Object.values((await source.manager.find('Room'))[0] ?? {});
  }

  async function followAdvice(source) {
    for (const loss of await lostData(source)) {
      const [old] = /title|floor/.exec(loss) ?? ['rooms'];
      const [sql] = /ALTER TABLE.*/.exec(loss);
      await source.query(sql.replace('new_name', NEW_NAMES[old]).replace(/the TZ[^']*/, 'Europe/Berlin'));
    }
    expect(await lostData(source)).toEqual([]);
  }

  test.for(Object.entries(CHANGES))(
    '%s: it names the columns that the migration erases, and no other',
    async ([, change]) => {
      const [columns, onSqlite, onServer = onSqlite] = change;
      const source = await open(columns);
      const named = (await lostData(source)).map((loss) => /^rooms\.(\w+) is erased/.exec(loss)[1]);
      const values = (await afterGenerated(source)).map(String);
      const erased = Object.entries({ title: 'Blue', floor: '3' }).filter(([, value]) => !values.includes(value));

      expect(new Set(named)).toEqual(new Set(name.endsWith('SQLite') ? onSqlite : onServer));
      expect(new Set(named)).toEqual(new Set(erased.map(([column]) => column)));
    },
  );

  test.for(['two new names', 'a longer text', 'another type'])('%s: its advice keeps the data', async (change) => {
    const source = await open(CHANGES[change][0]);
    await followAdvice(source);
    expect((await afterGenerated(source)).map(String)).toEqual(expect.arrayContaining(['Blue', '3']));
  });

  test('a renamed table is named, and its advice keeps the rows', async () => {
    const source = await open({ title, floor, opened }, 'halls');
    expect(await lostData(source)).toEqual([expect.stringMatching(/rows of .rooms. .*RENAME TO/)]);
    await followAdvice(source);
    expect(await afterGenerated(source)).toContain('Blue');
  });

  test('a new table with a foreign key loses nothing', async () => {
    @Entity('desks')
    class Desk {
      @PrimaryGeneratedColumn() id;
      @ManyToOne('Room') room;
    }
    expect(await lostData(await open({ title, floor, opened }, 'rooms', Desk))).toEqual([]);
  });

  test('its advice keeps the moment when a date column becomes a MomentColumn', async () => {
    const source = await open({ title, floor, opened: MomentColumn({ nullable: true }) });
    await followAdvice(source);
    const hour = name.endsWith('PostgreSQL') ? 10 : 11; // only there was it stored as a local time
    expect(await afterGenerated(source)).toContainEqual(new Date(`2027-01-01T${hour}:00:00Z`));
  });
});
