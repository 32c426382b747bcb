import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { beginRequest, stoppedListening } from '../../support/in-flight.js';
import { startPlugboard } from '../../support/processes/plugboard-process.js';
import { describeWith } from '../../support/servers/programs.js';
import { susan } from '../susan.js';

const CACHE_URL = resolve('test/fixtures/talking-cache.js');
const beginPost = (server) => beginRequest(server, 'POST', '/api/users');

function storedNames({ cwd }) {
  const database = new Database(join(cwd, 'data/plugboard.db'));
  const names = database.prepare('SELECT fname FROM users').pluck().all();
  database.close();
  return names;
}

describeWith(['POSIX signals'], 'Shutting down', () => {
  test('a write whose body comes after the signal is answered and stored', async () => {
    const server = await startPlugboard();
    const post = await beginPost(server);
    void server.stop();
    await stoppedListening(server);
    const [response] = await once(post.end(JSON.stringify(susan)), 'response');

    expect([response.statusCode, (await server.exited).code]).toEqual([201, 0]);
    expect(storedNames(server)).toEqual(['Susan']);
  });

  test('a write whose client has hung up still ends, and invalidates, before the services close', async () => {
    const server = await startPlugboard({ CACHE_URL });
    const lock = new Database(join(server.cwd, 'data/plugboard.db')).exec('BEGIN IMMEDIATE');
    const post = (await beginPost(server)).on('error', () => {});
    await once(post.end(JSON.stringify(susan)), 'finish');
    await server.request('/livez'); // by its answer, the server has read that body
    post.destroy();

    void server.stop();
    await stoppedListening(server);
    await sleep(300);
    lock.close();

    const { code, stdout } = await server.exited;
    expect(code).toBe(0);
    expect(stdout.match(/^cache: .*/gm)).toEqual([
      'cache: deleted stamp:users',
      'cache: deleted stamp:user:1',
      'cache: closed',
    ]);
    expect(storedNames(server)).toEqual(['Susan']);
  });
});
