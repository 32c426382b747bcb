import { once } from 'node:events';
import { copyFileSync, readdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { beginRequest, openConnection, stoppedListening } from '../support/in-flight.js';
import { bundledCommand } from '../support/processes/bundled-command.js';
import { PLUGBOARD, startPlugboard } from '../support/processes/plugboard-process.js';
import { describeWith } from '../support/servers/programs.js';
import { DEMO_PROJECT } from '../support/processes/run-node.js';
import { scratchFolder } from '../support/scratch.js';

const CACHE_URL = resolve('test/fixtures/talking-cache.js');
const NPM_START = ['npm', 'start', '--ignore-scripts', '--no-update-notifier', '--', '--project', DEMO_PROJECT];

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
    ['SIGTERM to npm start', NPM_START, sigterm],
    ['Ctrl-C in npm start', NPM_START, ctrlC],
  ])('%s lets a request finish, closes the services in order and exits 0', async (_, command, signal) => {
    const cwd = builtProject();
    const server = await startPlugboard({ CACHE_URL, HOME: cwd }, { command, cwd, detached: true });
    const [idle, neverUsed] = [await openConnection(server), await openConnection(server)];
    idle.write('GET /livez HTTP/1.1\r\nHost: localhost\r\n\r\n');
    await once(idle, 'data');
    const put = await beginPut(server);

    signal(server.pid);
    await Promise.all([once(idle, 'close'), once(neverUsed.resume(), 'close'), stoppedListening(server)]);
    const [response] = await once(put.end('{"name":"unknown"}'), 'response');
    const { code, stdout, stderr } = await server.exited;

    expect(response.statusCode).toBe(422); // so its body was read
    expect(response.headers.connection).toBe('close');
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toContain('cache: closed');
    expect(readdirSync(join(cwd, 'data'))).toEqual(['plugboard.db']); // SQLite removes its log when it is closed
  });

  test('a request that never ends is cut off, and the exit code is 1', async () => {
    const server = await startPlugboard({}, { command: await bundledCommand() });
    const cutOff = once(await beginPut(server), 'error');

    expect(await server.stop()).toMatchObject({ code: 1, stdout: expect.stringContaining('cut off a request') });
    expect(await cutOff).toMatchObject([{ code: 'ECONNRESET' }]);
  });

  test('an action and a job that never end are logged, their services are closed, and the exit code is 1', async () => {
    const command = [...PLUGBOARD, '--project', resolve('test/fixtures/endless-project.js')];
    const server = await startPlugboard({ NODE_ENV: 'production' }, { command });
    const cutOff = server.request('/request').catch(() => 'cut off');
    await server.request('/job');
    const begun = () => [...server.output.stdout.matchAll(/^begun (.+)/gm)].map(([, id]) => id);
    await expect.poll(() => begun().length).toBe(2);
    const { code, stdout, stderr } = await server.stop();

    expect([code, await cutOff]).toEqual([1, 'cut off']);
    expect(stderr).toContain('took too long, and was cut off');
    expect(stdout.match(/cut off a \w+/g)).toEqual(['cut off a request', 'cut off a job']);
    for (const id of begun()) {
      expect(stdout).toMatch(new RegExp(`${id}.*The shutdown cut off`));
      expect(stdout).toContain(`closed ${id}`);
    }
  });

  test('a service that never closes ends in exit 1, with the reason', async () => {
    const server = await startPlugboard({ CACHE_URL: resolve('test/fixtures/stuck-cache.js') });

    expect(await server.stop()).toMatchObject({ code: 1, stderr: expect.stringContaining('shutdown was not clean') });
  });
});
