// A database on a real server, which lives as long as one test app.
import { randomUUID } from 'node:crypto';
import { DataSource } from 'typeorm';
import { StartError } from '../contracts/start-error.js';
import { ormOptions } from '../database/orm-options.js';
import { parseDatabaseServer, parseDatabaseUrl } from '../settings/database-url.js';
import { SettingError } from '../settings/setting-error.js';

export async function createTestDatabase(server: string): Promise<{ url: string; drop: () => Promise<void> }> {
  if (!/^(postgres|postgresql|mysql|mariadb):\/\//i.test(server))
    throw new SettingError('databaseServer', 'the URL of a server: postgres://…, mysql://… or mariadb://…');
  const isPostgres = /^postgres/i.test(server);
  const name = `plugboard_test_${randomUUID().replaceAll('-', '')}`;

  // A connection needs some database, and every MySQL user may open this one.
  const run = (sql: string): Promise<void> => runOnce(isPostgres ? server : urlOf('information_schema', server), sql);
  try {
    await run(`CREATE DATABASE ${name}`);
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    const right = isPostgres ? 'the right CREATEDB' : 'all rights on the databases named plugboard_test_%';
    throw new StartError(
      `Cannot create a test database on databaseServer: ${message || code}\n` +
        `Write it like a DATABASE_URL, for a server that is running and a user who has ${right}.`,
    );
  }
  // FORCE ends the connections that the test has left open.
  const drop = (): Promise<void> => run(`DROP DATABASE IF EXISTS ${name} ${isPostgres ? 'WITH (FORCE)' : ''}`);
  return { url: urlOf(name, server), drop };
}

function urlOf(database: string, server: string): string {
  const url = parseDatabaseServer(server);
  url.pathname = database;
  url.searchParams.delete('database');
  return url.href;
}

/** It keeps no connection open, because a server allows only so many, and many apps may run at once. */
async function runOnce(url: string, sql: string): Promise<void> {
  const source = await new DataSource(ormOptions({ database: parseDatabaseUrl(url) }, {})).initialize();
  await source.query(sql).finally(() => source.destroy());
}
