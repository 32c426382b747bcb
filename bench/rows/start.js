import { comparison } from '../harness/report.js';
import { interleave } from '../harness/rounds.js';
import { sameAnswer } from '../harness/same-answers.js';
import { startServer } from '../harness/server.js';
import { sqliteFor } from '../harness/sqlite.js';

export async function start({ contenders, users, startRounds }) {
  const samples = await interleave(contenders, { warmUps: 1, rounds: startRounds }, async (contender) => {
    const database = await sqliteFor(contender, { users });
    const spawned = performance.now();
    const server = await startServer(contender, { database });
    try {
      await sameAnswer([server], 'GET', '/api/users/1', 200);
      return performance.now() - spawned;
    } finally {
      await server.stop();
    }
  });
  return { table: 'Milliseconds to start', work: 'The server', figures: comparison(contenders, samples) };
}
