// Fresh processes for each piece of work, so that none inherits another's heap, cache or compiled code.
import { createDatabase, seedDatabase } from './postgres.js';
import { startServer } from './server.js';
import { startPostgres, startRedis } from './services.js';
import { sqliteFor } from './sqlite.js';

export async function onSqlite(contenders, { users, writes, cache }, work) {
  const databases = [];
  // One at a time, since two contenders may share a file that the first of them makes.
  for (const contender of contenders) databases.push(await sqliteFor(contender, { users, writes }));
  const starts = contenders.map((contender, index) => startServer(contender, { database: databases[index], cache }));
  return whileRunning(starts, work);
}

/** Each contender has a database of its own in PostgreSQL, and another in Redis. */
export function onPostgresAndRedis(contenders, { users }, work) {
  return whileRunning([startPostgres(), startRedis()], async ([postgres, redis]) => {
    const databases = [];
    for (const index of contenders.keys()) databases.push(await createDatabase(postgres, `bench_${index}`));
    const starts = contenders.map((contender, index) =>
      startServer(contender, { database: databases[index], cache: `redis://${redis.address}/${index}` }),
    );
    return whileRunning(starts, async (servers) => {
      for (const [index, contender] of contenders.entries()) await seedDatabase(databases[index], contender, users);
      return work(servers);
    });
  });
}

async function whileRunning(starts, work) {
  try {
    return await work(await Promise.all(starts));
  } finally {
    await Promise.allSettled(starts.map(async (starting) => (await starting).stop()));
  }
}
