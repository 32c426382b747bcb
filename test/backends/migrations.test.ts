import { dialectOf, ormConfig, parseSettings, tableOf } from 'plugboard';
import { gadgetsTable, withGadgets } from 'plugboard/testing';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { expect, onTestFinished, test } from 'vitest';
import { describeDatabases, openAdapter, sqlDatabases } from './databases.js';

@Entity('gadgets')
class TitledGadget {
  @PrimaryGeneratedColumn({ type: 'integer' }) id;
  @Column('varchar', { length: 255, unique: true }) code;
  @Column('varchar', { length: 20, nullable: true }) title;
  @Column('integer') weight;
}

/** `label text` becomes `title varchar(20)`, in steps that every database takes. */
class LabelToTitle1797811200002 {
  async up(runner) {
    const { quote } = await dialectOf(runner);
    await runner.query(`ALTER TABLE gadgets ADD COLUMN ${quote('title')} varchar(20)`);
    await runner.query('UPDATE gadgets SET title = label');
    await runner.query('ALTER TABLE gadgets DROP COLUMN label');
  }
}

function nextRelease(config) {
  const { migrations } = withGadgets(config);
  return { ...config, entities: [TitledGadget], migrations: [...migrations, LabelToTitle1797811200002] };
}

describeDatabases(sqlDatabases, (createDatabase) => {
  test('a migration that renames and narrows a column keeps the data, and runs once', async () => {
    const url = await createDatabase();
    const before = await openAdapter(url);
    await before.insert(gadgetsTable, { code: 'a', label: "🙂 李 O'Neil", weight: 1 });
    await before.insert(gadgetsTable, { code: 'b', label: null, weight: 2 });
    await before.close();

    await (await openAdapter(url, nextRelease)).close();
    const after = await openAdapter(url, nextRelease);
    onTestFinished(() => after.close());
    expect(await after.select(tableOf(TitledGadget))).toEqual([
      { id: 1, code: 'a', title: "🙂 李 O'Neil", weight: 1 },
      { id: 2, code: 'b', title: null, weight: 2 },
    ]);
  });

  test('an entity that changed without a migration leaves the table alone', async () => {
    const url = await createDatabase();
    const before = await openAdapter(url);
    await before.insert(gadgetsTable, { code: 'a', label: 'kept', weight: 1 });
    await before.close();

    await (await openAdapter(url, (config) => ({ ...withGadgets(config), entities: [TitledGadget] }))).close();
    const after = await openAdapter(url);
    onTestFinished(() => after.close());
    expect(await after.select(gadgetsTable)).toEqual([{ id: 1, code: 'a', label: 'kept', weight: 1 }]);
    expect(ormConfig(parseSettings({ DATABASE_URL: url })).synchronize).toBe(false);
  });

  test('the release before a migration refuses the database after it', async () => {
    const url = await createDatabase();
    await (await openAdapter(url, nextRelease)).close();
    await expect(openAdapter(url)).rejects.toThrow(/a newer release wrote it.*LabelToTitle/);
  });
});
