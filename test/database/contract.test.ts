import { databaseAdapterContract } from 'plugboard/testing';
import { beforeAll, expect, test } from 'vitest';
import { allDatabases, describeDatabases, mySqlOverTls, openAdapter } from '../support/servers/databases.js';

describeDatabases([...allDatabases, mySqlOverTls], (createDatabase) => {
  let url;
  beforeAll(async () => void (url = await createDatabase()));

  const cases = databaseAdapterContract(() => openAdapter(url));
  test.for(cases.map(({ name, run }) => [name, run]))('%s', ([, run]) => expect(run()).resolves.toBeUndefined());
});
