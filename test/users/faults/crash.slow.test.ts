import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { times } from '../../support/processes/plugboard-process.js';
import { startDirectory } from '../start-directory.js';
import { scratchFolder } from '../../support/scratch.js';

test.each(['sqlite', 'sqlite3'])(
  '%s: six kills in the middle of concurrent writes lose no write that was answered',
  async (scheme) => {
    const file = join(scratchFolder(), 'users.db');
    const start = () => startDirectory({ DATABASE_URL: `${scheme}:${file}`, LOG_LEVEL: 'silent', INSPECTOR: 'off' });
    const answered = [];
    let server = await start();

    for (let round = 0; round < 6; round++) {
      const killAt = answered.length + 10 + 3 * round;
      await times(8, async (writer) => {
        for (let n = 0; ; n++) {
          const answer = await server.create(`user-${round}-${writer}-${n}`).catch(() => undefined);
          if (!answer) return;
          expect(answer.status).toBe(201);
          if (answered.push(answer.body) === killAt) void server.stop('SIGKILL');
        }
      });
      expect((await server.exited).code).toBe('SIGKILL');

      server = await start();
      const stored = new Map((await server.users()).map((user) => [user.id, user]));
      expect(answered.map(({ id }) => stored.get(id))).toEqual(answered);
      const database = new Database(file, { readonly: true });
      expect(database.pragma('integrity_check', { simple: true })).toBe('ok');
      database.close();
    }
  },
);
