// Servers with their default settings, for tests that only need a database. To start one takes longer than most tests,
// so a worker keeps it from file to file, and it ends with the worker. To stop or freeze a server, start your own.
import { removeSharedMemory, startMariaDb, startMySql, startPostgres } from './servers.js';

function shared(start, tidyUp?) {
  let starting;
  return async () => {
    const server = await (starting ??= start());
    return { query: server.query, createDatabase: server.createDatabase, stop: () => tidyUp?.(server) };
  };
}

export const sharedMariaDb = shared(startMariaDb);
export const sharedMySql = shared(startMySql);

export const sharedPostgres = shared(
  async () => {
    const server = await startPostgres();
    removeSharedMemory(server.folder); // the system frees it once the server has ended
    return server;
  },
  // Each of its databases takes 7 MB, even if it is empty.
  async ({ query }) => {
    for (const { datname } of await query("SELECT datname FROM pg_database WHERE datname LIKE 'test%'"))
      await query(`DROP DATABASE ${datname} WITH (FORCE)`);
  },
);
