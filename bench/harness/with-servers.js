import { databaseFor } from './databases.js';
import { startServer } from './server.js';

/** Fresh processes for each piece of work, so that none inherits another's heap, cache or compiled code. */
export async function withServers(contenders, { users, writes, cache }, work) {
  const databases = [];
  // One at a time, since the two Nests share a file that the first of them makes.
  for (const contender of contenders) databases.push(await databaseFor(contender, { users, writes }));

  const starts = contenders.map((contender, index) => startServer(contender, { database: databases[index], cache }));
  try {
    return await work(await Promise.all(starts));
  } finally {
    await Promise.allSettled(starts.map(async (starting) => (await starting).stop()));
  }
}
