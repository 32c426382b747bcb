// The tests of a database run side by side, because they mostly wait.
import { setTimeout as sleep } from 'node:timers/promises';
import { DatabaseUnavailableError } from 'plugboard';
import { DataSource } from 'typeorm';
import { expect, test } from 'vitest';
import { withActions } from '../support/actions.js';
import { describeDatabases, ormDatabases } from '../support/servers/databases.js';
import { Entry, openLedger } from '../support/ledger.js';

const LONGER_THAN_THE_DEFAULT = 4;
const TOO_SLOW = { name: DatabaseUnavailableError.name, message: expect.stringContaining('DATABASE_TIMEOUT') };

/** It reads a table because on MySQL a bare `SELECT SLEEP` that is cancelled reports no error. */
const slowReport = ({ options }) =>
  options.type === 'postgres'
    ? `SELECT label FROM entries, pg_sleep(${LONGER_THAN_THE_DEFAULT})`
    : `SELECT label FROM entries WHERE SLEEP(${LONGER_THAN_THE_DEFAULT}) = 0`;
const report = (source) => source.query(slowReport(source));

async function stream(source) {
  await using runner = source.createQueryRunner();
  return await (await runner.stream(slowReport(source))).toArray();
}

describeDatabases(ormDatabases, (createDatabase, name) => {
  async function open(settings?) {
    const app = await openLedger(
      { DATABASE_URL: await createDatabase(), ...settings },
      withActions(DataSource, { report }),
    );
    await app.entries.insert({ label: 'first' });
    return app;
  }

  /** Writes a row that a transaction holds for some seconds. Gives the error, if there is one. */
  async function writeBehindLock({ source, entries }) {
    await using runner = source.createQueryRunner();
    await runner.startTransaction();
    await runner.manager.update(Entry, 1, { label: 'locked' });
    const outcome = entries.update(1, { label: 'waited' }).then(
      () => 'written',
      (error) => error,
    );
    await sleep(LONGER_THAN_THE_DEFAULT * 1000);
    await runner.commitTransaction();
    return await outcome;
  }

  test.concurrent('a longer limit lets a write wait for a lock', async () => {
    await using app = await open({ DATABASE_TIMEOUT: '20' });
    expect([await writeBehindLock(app), await app.labels()]).toEqual(['written', ['waited']]);
  });

  test.concurrent('a write that has waited too long names the setting, and is not stored later', async () => {
    await using app = await open({ DATABASE_TIMEOUT: '2' });
    expect([await writeBehindLock(app), await app.labels()]).toMatchObject([TOO_SLOW, ['locked']]);
  });

  // SQLite runs inside this process, and nothing cancels its statements.
  if (name.endsWith('SQLite')) return;

  test.concurrent('a slow report is cancelled, and the answer names the setting', async () => {
    await using app = await open();
    expect(await (await app.fetch('/api/do/report')).json()).toMatchObject({ status: 503, detail: TOO_SLOW.message });
  });

  test.concurrent('a longer limit lets it finish', async () => {
    await using app = await open({ DATABASE_TIMEOUT: '20' });
    expect(await (await app.fetch('/api/do/report')).json()).toEqual({ result: [{ label: 'first' }] });
  });

  // On PostgreSQL, TypeORM streams with the package pg-query-stream, which is not installed.
  if (name.endsWith('PostgreSQL')) return;

  test.concurrent('a slow stream fails with the name of the setting, and a longer limit lets it finish', async () => {
    await using usual = await open();
    await using patient = await open({ DATABASE_TIMEOUT: '20' });
    const outcomes = await Promise.all([stream(usual.source).catch((error) => error), stream(patient.source)]);
    expect(outcomes).toMatchObject([TOO_SLOW, [{ label: 'first' }]]);
  });
});
