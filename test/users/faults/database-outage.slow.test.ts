import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { bundledCommand } from '../../support/processes/bundled-command.js';
import { databaseName, eventually, runPlugboard, times } from '../../support/processes/plugboard-process.js';
import { startDirectory } from '../start-directory.js';
import { describeWith } from '../../support/servers/programs.js';
import { startMariaDb, startMySql, startPostgres } from '../../support/servers/servers.js';

const forbidWritesWith =
  (...variables) =>
  async (database, url) => {
    const setTo = (value) => database.query(`SET ${variables.map((name) => `GLOBAL ${name} = ${value}`).join()}`);
    await setTo(1);
    onTestFinished(() => setTo(0));
    const sessions = `SELECT id FROM information_schema.processlist WHERE db = '${databaseName(url)}'`;
    for (const { id } of await database.query(sessions)) await database.query(`KILL ${id}`);
  };

const SERVERS = {
  PostgreSQL: {
    start: startPostgres,
    forbidWrites: async (database, url) => {
      const name = databaseName(url);
      await database.query(`ALTER DATABASE ${name} SET default_transaction_read_only = on`);
      await database.query(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '${name}'`);
    },
  },
  MariaDB: { start: startMariaDb, forbidWrites: forbidWritesWith('tx_read_only') },
  // Its driver is MariaDB's, so this one also stands for TLS.
  MySQL: {
    start: () => startMySql({ tls: true }),
    forbidWrites: [forbidWritesWith('super_read_only', 'read_only'), forbidWritesWith('transaction_read_only')],
  },
};

for (const [name, { start, forbidWrites }] of Object.entries(SERVERS)) {
  describeWith([name, 'POSIX signals'], `When ${name} fails`, () => {
    let database;
    beforeAll(async () => void (database = await start()));
    afterAll(() => database?.stop());

    /** With no cache, so that every request needs the database, and with all of the pool open. */
    async function serve() {
      const DATABASE_URL = await database.createDatabase();
      const server = await startDirectory({ DATABASE_URL, CACHE_URL: 'none:' });
      await server.create('Ada');
      await times(30, () => server.request('/api/users/1'));
      onTestFinished(async () => {
        database.thaw();
        await database.start();
      });
      return { server, DATABASE_URL };
    }

    test.each([
      ['killed', 'kill', 'start'],
      ['frozen', 'freeze', 'thaw'],
    ])('%s under load, every request gets a 503, and serving resumes by itself', async (_, fail, mend) => {
      const { server } = await serve();
      const load = (count) =>
        times(count, (n) => (n % 2 ? server.request('/api/users/1') : server.create(`user-${count}-${n}`)));

      const caught = load(40);
      await server.request('/livez');
      await database[fail]();
      const [ready, live, page, answers] = await Promise.all([
        server.request('/readyz'),
        server.request('/livez'),
        server.request('/users'),
        load(100),
      ]);

      expect(live.status).toBe(200);
      for (const { status, headers } of [ready, page, ...answers]) {
        expect([status, headers.get('retry-after')]).toEqual([503, '2']);
      }
      for (const { status } of await caught) expect([200, 201, 503]).toContain(status);

      await database[mend]();
      await eventually(async () => expect((await server.request('/readyz')).status).toBe(200));
      expect(new Set((await load(50)).map(({ status }) => status))).toEqual(new Set([200, 201]));
      const created = (await caught).filter(({ status }) => status === 201).map(({ body }) => body.fname);
      expect(await server.names()).toEqual(expect.arrayContaining(['Ada', ...created]));
      expect(server.output.stderr).toBe('');
    });

    test('frozen, it holds up neither a shutdown nor the refusal of a start', async () => {
      const { server, DATABASE_URL } = await serve();
      database.freeze();
      const inFlight = server.rename(1, 'Grace');
      await times(2, () => server.request('/livez'));
      const refused = runPlugboard([], { DATABASE_URL }, { command: await bundledCommand() });

      expect(await server.stop()).toMatchObject({ code: 0, stderr: '' });
      expect((await inFlight).status).toBe(503);
      expect(await refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/^.*Cannot open.*time.*\n$/i) });
    });

    test.for([forbidWrites].flat())(
      'read-only (%#), it gives a write a clear error and keeps the earlier data',
      async (forbid) => {
        const { server, DATABASE_URL } = await serve();
        await forbid(database, DATABASE_URL);

        await eventually(async () =>
          expect((await server.create('Grace')).body).toMatchObject({
            status: 503,
            detail: 'The database cannot be written: it is read-only or its disk is full.',
          }),
        );
        expect(await server.names()).toEqual(['Ada']);
      },
    );
  });
}
