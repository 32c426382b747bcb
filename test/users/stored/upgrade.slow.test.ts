import { resolve } from 'node:path';
import { ormConfig, parseSettings } from 'plugboard';
import { DataSource } from 'typeorm';
import { expect, onTestFinished, test } from 'vitest';
import { CreateUsers1797811200000 } from '../../../entities/migrations/1797811200000-create-users.js';
import { RespellUsers1797811260000 } from '../../../entities/migrations/1797811260000-respell-users.js';
import { describeDatabases, sqlDatabases } from '../../support/servers/databases.js';
import { PLUGBOARD, runPlugboard } from '../../support/processes/plugboard-process.js';
import { openDirectory } from '../start-directory.js';
import { oldRows } from './old-rows.js';

const DYING = PLUGBOARD.toSpliced(1, 0, '--import', resolve('test/users/fixtures/die-while-migrating.js'));
const COPIES = 250; // of Zoë, to fill three batches
const LAST_ID = oldRows.length + COPIES;

/** A database of release 0.1, whose first and last copies were deleted. Gives a connection to it. */
async function oldDatabase(DATABASE_URL) {
  const source = new DataSource({
    ...ormConfig(parseSettings({ DATABASE_URL })),
    migrations: [CreateUsers1797811200000],
  });
  await source.initialize();
  onTestFinished(() => source.destroy());
  await source.runMigrations();
  const copy = (_, n) => JSON.parse(JSON.stringify(oldRows[0]).replace(/@/g, `${n}@`));
  const rows = [...oldRows, ...Array.from({ length: COPIES }, copy)];
  await source.createQueryBuilder().insert().into('users').values(rows).updateEntity(false).execute();
  await source.query(`DELETE FROM users WHERE id IN (${oldRows.length + 1}, ${LAST_ID})`);
  return source;
}

const rowsOf = (source) => source.query('SELECT * FROM users ORDER BY id');
const withoutSearchText = (rows) => rows.map((row) => ({ ...row, searchText: undefined }));
const respelt = (rows) => rows.filter(({ searchText }) => searchText.includes('nunez'));

describeDatabases(sqlDatabases, (createDatabase) => {
  test('an upgrade that is killed is finished by the next start, with every user intact and found the new way', async () => {
    const settings = { DATABASE_URL: await createDatabase() };
    const source = await oldDatabase(settings.DATABASE_URL);
    const before = await rowsOf(source);

    expect((await runPlugboard([], settings, { command: DYING })).code).toBe('SIGKILL');
    const server = await openDirectory(settings);

    const after = await rowsOf(source);
    expect(withoutSearchText(after)).toEqual(withoutSearchText(before));
    expect(respelt(after)).toHaveLength(COPIES - 1);
    const finds = {
      'zoe nunez': 1,
      Núñez: 1,
      'O’Dowd': 2,
      "lukasz d'arcy \\ ?$1": 3,
      'ida@bücher': 5,
      がく: 6,
      かく: undefined,
    };
    for (const [q, id] of Object.entries(finds)) {
      const { body } = await server.request(`/api/users?q=${encodeURIComponent(q)}`);
      expect({ q, id: body.users[0]?.id }).toEqual({ q, id });
    }
    expect((await server.create('Ada')).body.id).toBe(LAST_ID + 1);
    expect((await server.create('ZOE')).status).toBe(409);
  });
});

describeDatabases(
  sqlDatabases.filter(({ name }) => name.startsWith('TypeOrm')),
  (createDatabase) => {
    test("TypeORM's own runner applies the migration, and reverts it to the very rows of release 0.1", async () => {
      const source = await oldDatabase(await createDatabase());
      const before = await rowsOf(source);
      source.migrations.push(new RespellUsers1797811260000());

      await source.runMigrations();
      expect(respelt(await rowsOf(source))).toHaveLength(COPIES - 1);
      await source.undoLastMigration();
      expect(await rowsOf(source)).toEqual(before);
    });

    test('a user who is saved between the read and the write of a batch keeps the newer text', async () => {
      const source = await oldDatabase(await createDatabase());
      await using runner = source.createQueryRunner();
      const save = `UPDATE users SET version = 4, ${source.driver.escape('searchText')} = 'newer' WHERE id = 1 AND version = 3`;
      // Where a backslash is no escape, an apostrophe that the driver escapes would end the text.
      if (source.options.type === 'mysql') await runner.query("SET sql_mode = 'NO_BACKSLASH_ESCAPES'");
      await new RespellUsers1797811260000().up({
        dataSource: source,
        async query(sql, cells) {
          if (sql.startsWith('UPDATE')) await runner.query(save);
          return runner.query(sql, cells);
        },
      });

      const [first, second] = await rowsOf(source);
      expect([first.searchText, second.searchText]).toEqual(['newer', `${oldRows[1].searchText} odowd`]);
    });
  },
);
