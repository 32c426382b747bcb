import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UserModel } from 'plugboard';
import { describeDatabases, ormDatabases } from '../support/servers/databases.js';
import { Entry, openLedger } from '../support/ledger.js';

const inMemory = { name: 'A test app', needs: [], start: () => ({ createDatabase: () => undefined, stop() {} }) };
const operation = fc.record({
  kind: fc.constantFrom('save', 'commit', 'commit', 'rollback', 'rollback', 'user', 'read'),
  startsAt: fc.nat(40),
  pause: fc.nat(3),
});

describeDatabases([inMemory, ...ormDatabases], (createDatabase, database) => {
  // On SQLite it is Plugboard that keeps the transactions apart, so more orders are tried there.
  test.each(database.endsWith('SQLite') ? [1, 2, 3] : [1])(
    'overlapping saves, transactions and user writes each stand or fall alone (seed %i)',
    async (seed) => {
      await using app = await openLedger({
        DATABASE_URL: await createDatabase(),
        CACHE_URL: 'none:',
        DATABASE_TIMEOUT: 50,
      });
      const users = app.container.get(UserModel);
      const first = await users.insert({ fname: 'first', email: 'first@example.com' });
      const expected = { entries: [], users: ['first'] };
      const committing = new Set();
      const readTooSoon = [];

      const transaction = (name, pause, commits) =>
        app.source.transaction(async (manager) => {
          await manager.save(Entry, { label: `${name} a` });
          await sleep(pause);
          expect(await users.fetchById(first.id)).toEqual(first);
          await manager.save(Entry, { label: `${name} b` });
          if (!commits) throw new Error('changed my mind');
          committing.add(`${name} a`).add(`${name} b`);
        });
      const operations = {
        async save(name) {
          committing.add(name);
          await app.entries.save({ label: name });
          expected.entries.push(name);
        },
        commit: (name, pause) =>
          transaction(name, pause, true).then(() => expected.entries.push(`${name} a`, `${name} b`)),
        rollback: (name, pause) => expect(transaction(name, pause, false)).rejects.toThrow('changed my mind'),
        user: (fname) => users.insert({ fname, email: `${fname}@example.com` }).then(() => expected.users.push(fname)),
        read: async () => readTooSoon.push(...(await app.labels()).filter((label) => !committing.has(label))),
      };
      await Promise.all(
        fc.sample(operation, { seed, numRuns: 60, unbiased: true }).map(async ({ kind, startsAt, pause }, index) => {
          await sleep(startsAt);
          await operations[kind](`${kind}${index}`, pause);
        }),
      );

      expect(readTooSoon).toEqual([]);
      expect(await app.labels()).toEqual(expected.entries.sort());
      expect((await users.fetchAll({ limit: 200 })).users.map(({ fname }) => fname).sort()).toEqual(
        expected.users.sort(),
      );
    },
  );

  test('more transactions than the pool has connections can all read through the model', async () => {
    await using app = await openLedger({
      DATABASE_URL: await createDatabase(),
      CACHE_URL: 'none:',
      DATABASE_TIMEOUT: 50,
    });
    const read = () => sleep(5).then(() => app.container.get(UserModel).fetchById(1));
    const results = await Promise.allSettled(Array.from({ length: 25 }, () => app.source.transaction(read)));

    expect(results.filter(({ status }) => status === 'rejected')).toEqual([]);
  });
});
