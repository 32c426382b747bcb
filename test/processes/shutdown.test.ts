import { once } from 'node:events';
import { copyFileSync, readdirSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { eventually, PLUGBOARD, startPlugboard } from '../support/plugboard-process.js';
import { describeWith } from '../support/programs.js';
import { json, susan } from '../support/requests.js';
import { scratchFolder } from '../support/scratch.js';

const CACHE_URL = resolve('test/fixtures/talking-cache.js');
const NPM_START = ['npm', 'start', '--ignore-scripts', '--no-update-notifier'];

function builtProject() {
  const folder = scratchFolder();
  copyFileSync('package.json', join(folder, 'package.json'));
  symlinkSync(resolve('dist'), join(folder, 'dist'));
  return folder;
}

/** A POST that the server has begun to handle, and whose body is still to come. */
async function beginPost({ url }) {
  const post = request(`${url}/api/users`, json('POST', undefined, { expect: '100-continue' }));
  await once(post, 'continue');
  return post;
}

async function openConnection({ port }) {
  const socket = connect(port, '127.0.0.1');
  await once(socket, 'connect');
  return socket;
}

const stoppedListening = (server) =>
  eventually(() => expect(openConnection(server).then((socket) => socket.destroy())).rejects.toThrow('ECONNREFUSED'));

describeWith(['POSIX signals'], 'Shutting down', () => {
  const sigterm = (pid) => process.kill(pid, 'SIGTERM');
  const ctrlC = (pid) => process.kill(-pid, 'SIGINT'); // a terminal signals the whole process group

  test.each([
    ['SIGTERM', PLUGBOARD, sigterm],
    ['Ctrl-C', PLUGBOARD, ctrlC],
    ['SIGTERM to npm start', NPM_START, sigterm],
    ['Ctrl-C in npm start', NPM_START, ctrlC],
  ])('%s lets a request finish, closes the services in order and exits 0', async (_, command, signal) => {
    const cwd = builtProject();
    const server = await startPlugboard({ CACHE_URL, HOME: cwd }, { command, cwd, detached: true });
    const [idle, neverUsed] = [await openConnection(server), await openConnection(server)];
    idle.write('GET /livez HTTP/1.1\r\nHost: localhost\r\n\r\n');
    await once(idle, 'data');
    const post = await beginPost(server);

    const start = performance.now();
    signal(server.pid);
    await Promise.all([once(idle, 'close'), once(neverUsed.resume(), 'close'), stoppedListening(server)]);
    const [response] = await once(post.end(JSON.stringify(susan)), 'response');
    const { code, stdout, stderr } = await server.exited;

    expect(response.statusCode).toBe(201);
    expect(response.headers.connection).toBe('close');
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(performance.now() - start).toBeLessThan(10_000);
    expect(stdout).toContain('cache: closed, users: 1');
    expect(readdirSync(join(cwd, 'data'))).toEqual(['plugboard.db']); // SQLite removes its log when it is closed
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
      'cache: closed, users: 1',
    ]);
  });

  test('a request that never ends is cut off, and the exit is still 0 within 10 s', async () => {
    const server = await startPlugboard();
    const cutOff = once(await beginPost(server), 'error');
    const start = performance.now();

    expect((await server.stop()).code).toBe(0);
    expect(performance.now() - start).toBeLessThan(10_000);
    expect(await cutOff).toMatchObject([{ code: 'ECONNRESET' }]);
  });

  test('a service that never closes ends in exit 1, with the reason', async () => {
    const server = await startPlugboard({ CACHE_URL: resolve('test/fixtures/stuck-cache.js') });

    expect(await server.stop()).toMatchObject({ code: 1, stderr: expect.stringContaining('shutdown was not clean') });
  });
});
