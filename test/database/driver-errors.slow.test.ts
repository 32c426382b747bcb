import { expect, test } from 'vitest';
import { describeDatabases, ormDatabases } from '../support/servers/databases.js';
import { openLedger } from '../support/ledger.js';

describeDatabases(ormDatabases, (createDatabase) => {
  test('a missing table gets the question whether its migration is listed, and a missing column does not', async () => {
    await using app = await openLedger({ DATABASE_URL: await createDatabase() });

    await expect(app.source.query('SELECT * FROM loans')).rejects.toThrow(/loans.*Is its migration listed/);
    await expect(app.source.query('SELECT colour FROM entries')).rejects.toThrow(/^(?!.*migration).*colour/);
  });
});
