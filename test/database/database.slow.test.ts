import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Column, DataSource, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DatabaseUnavailableError, Logger, tableOf } from 'plugboard';
import { describeDatabases, openAdapter, ormDatabases } from '../support/servers/databases.js';
import { withActions } from '../support/actions.js';
import { Entry, openLedger } from '../support/ledger.js';
import { BRIEF } from '../support/processes/run-node.js';

const actions = {
  twice: (source) => source.getRepository(Entry).insert([{ label: 'secret' }, { label: 'secret' }]),
  orphan: (source) => source.getRepository(Entry).save({ label: 'secret', parent: { id: 999 } }),
  async deleteParent(source) {
    const parent = await source.getRepository(Entry).save({ label: 'secret' });
    await source.getRepository(Entry).save({ label: 'child', parent });
    await source.getRepository(Entry).delete(parent.id);
  },
  absent: (source) => source.getRepository(Entry).findOneByOrFail({ label: 'secret absent' }),
  typo: (source) => source.getRepository(Entry).createQueryBuilder().where('lable = :a', { a: 'secret' }).getMany(),
  syntax: (source) => source.getRepository(Entry).createQueryBuilder().where('label = = :a', { a: 'secret' }).getMany(),
  save: (source) => source.getRepository(Entry).save({ label: 'traced secret' }),
};

describeDatabases(ormDatabases, (createDatabase) => {
  const open = async (rebind?) => openLedger({ DATABASE_URL: await createDatabase() }, rebind);

  test('repositories, relations, column types and the query builder work', async () => {
    await using app = await open();
    const fields = { paid: true, due: new Date('2027-03-28T01:30:00Z'), notes: { tags: ['Ł', '🙂'] } };
    const parent = await app.entries.save({ label: 'parent' });
    await app.entries.save({ label: 'child', price: '19.99', parent, ...fields });

    const child = await app.entries
      .createQueryBuilder('entry')
      .innerJoinAndSelect('entry.parent', 'parent')
      .where('entry.paid = :paid', { paid: true })
      .getOne();
    expect(child).toMatchObject({ ...fields, parent: { label: 'parent' } });
    expect(Number(child.price)).toBe(19.99);
    expect(Math.abs(child.createdAt - Date.now())).toBeLessThan(60_000);
  });

  test("a feature's errors get their status, its statements are traced, and no value is shown or logged", async () => {
    const logger = { info() {}, warn() {}, error: vi.fn() };
    await using app = await open((container) => {
      container.rebind(Logger).toConstantValue(logger);
      withActions(DataSource, actions)(container);
    });
    const answers = {};
    for (const name of Object.keys(actions)) {
      const response = await app.fetch(`/api/do/${name}`);
      answers[name] = [response.status, (await response.json()).detail];
    }

    expect(answers).toEqual({
      twice: [409, expect.stringMatching(/^Another record already has that value\. Constraint: .*label/)],
      orphan: [409, 'This would leave a record that refers to one which does not exist.'],
      deleteParent: [409, 'This cannot be deleted while other records refer to it.'],
      absent: [404, 'There is no such record.'],
      typo: [500, 'Something went wrong on our side.'],
      syntax: [500, 'Something went wrong on our side.'],
      save: [200, undefined],
    });
    const trace = await (await app.fetch('/wiring/requests')).text();
    expect(trace).toMatch(/DataSource.INSERT[^]*DataSource.COMMIT/);
    expect(logger.error.mock.calls[0][0].stack).toContain('lable');
    expect(JSON.stringify(logger.error.mock.calls) + trace).not.toContain('secret');
  });

  test('an inner rollback undoes only the inner work', async () => {
    await using app = await open();
    await app.source.transaction(async (outer) => {
      await outer.save(Entry, { label: 'outer' });
      const inner = outer.transaction(async (manager) => {
        await manager.save(Entry, { label: 'inner' });
        await manager.save(Entry, { label: 'outer' });
      });
      await expect(inner).rejects.toThrow('Another row has that value');
    });
    expect(await app.labels()).toEqual(['outer']);
  });

  test('a transaction that swallows an error is stored if it reports success, and only then', async () => {
    await using app = await open();
    const [{ status }] = await Promise.allSettled([
      app.source.transaction(async (manager) => {
        await manager.insert(Entry, { label: 'a' });
        await manager.insert(Entry, { label: 'a' }).catch(() => {});
      }),
    ]);
    expect(await app.labels()).toEqual(status === 'fulfilled' ? ['a'] : []);
  });

  test('a runner that is released in the middle of a transaction takes no later write with it', async () => {
    await using app = await open();
    const runner = app.source.createQueryRunner();
    await runner.connect();
    await runner.startTransaction('SERIALIZABLE');
    await runner.manager.insert(Entry, { label: 'left open' });
    await runner.release();

    await app.entries.insert({ label: 'later' });
    await expect(runner.query('SELECT 1')).rejects.toThrow('already released');
    await app.close();
    await using again = await openLedger({ DATABASE_URL: urlOf(app) });
    expect(await again.labels()).toEqual(['later']);
  });

  test('a write that waits for a transaction ends as unavailable, and an abandoned transaction is undone', async () => {
    await using app = await open();
    const timers = vi.spyOn(globalThis, 'setTimeout');
    onTestFinished(() => timers.mockRestore());
    const runner = app.source.createQueryRunner();
    await runner.startTransaction();
    await runner.manager.insert(Entry, { label: 'wanted' });

    expect(await app.labels()).toEqual([]);
    await expect(app.entries.save({ label: 'wanted' })).rejects.toThrow(DatabaseUnavailableError);

    const [tenSecondsLater] = timers.mock.calls.find(([, ms]) => ms === 10_000);
    tenSecondsLater();
    await app.entries.save({ label: 'wanted' });
    await expect(runner.manager.insert(Entry, { label: 'alone' })).rejects.toThrow('The transaction was undone');
    await expect(runner.commitTransaction()).rejects.toThrow(DatabaseUnavailableError);
    expect(await app.labels()).toEqual(['wanted']);
  });

  test('kill -9 loses no committed transaction, and leaves no half of one', async () => {
    const url = await createDatabase();
    const committed = [];
    const args = [...BRIEF, 'test/fixtures/ledger-writer.js', url];
    const writer = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    const exited = once(writer, 'exit');
    for await (const name of createInterface({ input: writer.stdout })) {
      if (committed.push(name) >= 25) writer.kill('SIGKILL');
    }
    expect(await exited).toEqual([null, 'SIGKILL']);

    await using app = await openLedger({ DATABASE_URL: url });
    const labels = await app.labels();
    const stored = [...new Set(labels.map((label) => label.slice(0, -2)))];
    expect(stored).toEqual(expect.arrayContaining(committed));
    expect(labels).toEqual(stored.flatMap((name) => [`${name} a`, `${name} b`]));
    expect(stored.filter((name) => name.startsWith('undone'))).toEqual([]);
  });
});

describeDatabases(
  ormDatabases.filter(({ name }) => name.endsWith('PostgreSQL')),
  (createDatabase) => {
    test('while eight transactions are open, statements go on and a ninth is refused in words that are true', async () => {
      await using app = await openLedger({ DATABASE_URL: await createDatabase() });
      const runners = Array.from({ length: 8 }, () => app.source.createQueryRunner());
      for (const runner of runners) await runner.startTransaction();

      await app.entries.insert({ label: 'alone' });
      await expect(app.entries.save({ label: 'ninth' })).rejects.toThrow('no connection free for another transaction');
      for (const runner of runners) await runner.release();
      await app.entries.save({ label: 'ninth' });
      expect(await app.labels()).toEqual(['alone', 'ninth']);
    });

    test('the adapter finds a table in the schema that its entity names', async () => {
      class Note {}
      Entity('notes', { schema: 'side' })(Note);
      PrimaryGeneratedColumn()(Note.prototype, 'id');
      Column('text')(Note.prototype, 'text');
      class CreateNotes1797811400000 {
        up = (runner) => runner.query('CREATE SCHEMA side; CREATE TABLE side.notes (id serial PRIMARY KEY, text text)');
      }
      const schema = (config) => ({ ...config, entities: [Note], migrations: [CreateNotes1797811400000] });
      const adapter = await openAdapter(await createDatabase(), schema);
      onTestFinished(() => adapter.close());
      const notes = tableOf(Note);

      const id = await adapter.insert(notes, { text: 'old' });
      await adapter.update(notes, { text: 'new' }, { id });
      expect([await adapter.select(notes), await adapter.count(notes)]).toEqual([[{ id, text: 'new' }], 1]);
      expect(await adapter.delete(notes, { id })).toBe(1);
    });
  },
);

function urlOf({ settings: { database } }) {
  return database.kind === 'sqlite' ? `sqlite:${database.location}` : database.location;
}
