import { once } from 'node:events';
import { copyFileSync, readdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { beginRequest, openConnection, stoppedListening } from '../support/in-flight.js';
import { PLUGBOARD, startPlugboard } from '../support/plugboard-process.js';
import { describeWith } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';

const CACHE_URL = resolve('test/fixtures/talking-cache.js');
const NPM_START = ['npm', 'start', '--ignore-scripts', '--no-update-notifier'];

function builtProject() {
  const folder = scratchFolder();
  copyFileSync('package.json', join(folder, 'package.json'));
  symlinkSync(resolve('dist'), join(folder, 'dist'));
  return folder;
}

const beginPut = (server) => beginRequest(server, 'PUT', '/wiring/cache');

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
    const put = await beginPut(server);

    const start = performance.now();
    signal(server.pid);
    await Promise.all([once(idle, 'close'), once(neverUsed.resume(), 'close'), stoppedListening(server)]);
    const [response] = await once(put.end('{"name":"unknown"}'), 'response');
    const { code, stdout, stderr } = await server.exited;

    expect(response.statusCode).toBe(422); // so its body was read
    expect(response.headers.connection).toBe('close');
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(performance.now() - start).toBeLessThan(10_000);
    expect(stdout).toContain('cache: closed');
    expect(readdirSync(join(cwd, 'data'))).toEqual(['plugboard.db']); // SQLite removes its log when it is closed
  });

  test('a request that never ends is cut off, and the exit is still 0 within 10 s', async () => {
    const server = await startPlugboard();
    const cutOff = once(await beginPut(server), 'error');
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
