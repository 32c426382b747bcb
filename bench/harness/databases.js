import Database from 'better-sqlite3';
import { randomUUID } from 'node:crypto';
import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { toRow } from '../../dist/src/users/user-row.js';
import { fieldsOf, RARE_WORD } from './people.js';
import { scratch } from './scratch.js';
import { startServer } from './server.js';

/** A file with that many users, made once. Whoever writes must ask for a copy. */
export async function databaseFor(contender, { users, writes = false }) {
  if (!contender.schema) return undefined;
  const file = join(scratch, `${contender.schema}-${users}.db`);
  if (!existsSync(file)) {
    const migrating = await startServer(contender, { database: file });
    await migrating.stop();
    seed(file, users, contender.schema === 'plugboard' ? toRow : (fields) => fields);
  }
  if (!writes) return file;
  const copy = join(scratch, `${randomUUID()}.db`);
  copyFileSync(file, copy);
  return copy;
}

function seed(file, users, rowOf) {
  const database = new Database(file);
  database.pragma('cache_size = -200000');
  const columns = Object.keys(rowOf(fieldsOf(1)));
  const values = columns.map((column) => `@${column}`);
  const insert = database.prepare(`INSERT INTO users (version, ${columns.join()}) VALUES (1, ${values.join()})`);
  database.transaction(() => {
    for (let id = 1; id < users; id++) insert.run(rowOf(fieldsOf(id)));
    insert.run(rowOf({ ...fieldsOf(users), lname: RARE_WORD }));
  })();
  database.close();
}
