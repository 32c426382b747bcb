// A feature of one's own, for tests of the DataSource. It is plain JavaScript so that a child process can load it too.
import { DatabaseAdapter, dialectOf, OrmConfig, ormConfig, Settings, TypeOrmAdapter } from 'plugboard';
import { createTestApp } from 'plugboard/testing';
import { DataSource, EntitySchema } from 'typeorm';
import * as project from './demo-project.js';

export const Entry = new EntitySchema({
  name: 'Entry',
  tableName: 'entries',
  columns: {
    id: { type: Number, primary: true, generated: true },
    label: { type: 'varchar', length: 255, unique: true },
    paid: { type: Boolean, nullable: true },
    price: { type: 'decimal', precision: 10, scale: 2, nullable: true },
    due: { type: Date, nullable: true },
    notes: { type: 'json', nullable: true },
    createdAt: { type: Date, name: 'created_at', createDate: true },
  },
  relations: { parent: { type: 'many-to-one', target: 'Entry', joinColumn: { name: 'parent_id' } } },
});

class CreateEntries1797811400000 {
  async up(runner) {
    const { id, createdAt, date, tableOptions } = await dialectOf(runner);
    await runner.query(`CREATE TABLE entries (id ${id}, label varchar(255) NOT NULL UNIQUE, paid boolean,
      price decimal(10, 2), due ${date}, notes json, created_at ${createdAt},
      parent_id integer, FOREIGN KEY (parent_id) REFERENCES entries (id)) ${tableOptions}`);
  }
}

/** A test app with the entries beside the application's own tables, and its DataSource. */
export async function openLedger(settings, rebind) {
  const withEntries = (given) => {
    const { entities, migrations, ...config } = ormConfig(given);
    return { ...config, entities: [...entities, Entry], migrations: [...migrations, CreateEntries1797811400000] };
  };
  const app = await createTestApp({
    project,
    settings,
    rebind(container) {
      container.rebind(OrmConfig).toResolvedValue(withEntries, [Settings]).inSingletonScope();
      container.rebind(DatabaseAdapter).to(TypeOrmAdapter).inSingletonScope();
      return rebind?.(container);
    },
  });
  const source = await app.container.getAsync(DataSource);
  const entries = source.getRepository(Entry);
  const labels = async () => (await entries.find()).map(({ label }) => label).sort();
  return { ...app, source, entries, labels };
}
